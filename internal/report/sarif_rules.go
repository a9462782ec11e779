package report

// sarifRule is the identifier of some results, with what they mean and what to do about them.
type sarifRule struct{ id, short, full, help string }

// The rules that are no kinds of finding.
const (
	undecidedRule = "undecided"
	conditionRule = "condition"
	unreadRule    = "unread"
)

var sarifRules = []sarifRule{
	{string(Loop), "A loop may not terminate",
		"halts has no proof that this loop ends for all inputs. " +
			"An error comes with a run that stays in it, and a note is a wait or a condition.",
		"Follow the run, or write it as C with --harness. " +
			"Accept a wait on the hardware with --assume-waits-end, and a condition with --contracts."},
	{string(Recursion), "A recursion may not terminate",
		"halts has no proof that the calls of this function stop nesting. An error comes with a run in which they do not.",
		"Check that some argument gets smaller in every recursive call, and that the function returns when it is small."},
	{string(Memory), "An access or a free may be invalid",
		"A read, a write or a free may go to memory that is not there. An error comes with a run that does so.",
		"Follow the run, or replay it with --harness and a sanitizer. " +
			"For a pointer from a caller, state what it must be with --write-contracts and --contracts."},
	{string(Overflow), "Signed arithmetic may overflow",
		"A signed result may leave the range of its type, which C leaves undefined.",
		"Test the operands first, or compute in a wider or an unsigned type."},
	{string(Undefined), "A division by zero or unreachable code may be reached",
		"A divisor may be 0, or a run may come to code that is marked as unreachable.",
		"Test the divisor first, or require in a contract that it is not 0."},
	{string(NotModelled), "A construct is not modelled",
		"halts does not know what this construct does, so it says nothing of the runs that reach it.",
		"Move the construct into a function of another file, which halts then treats as code without a body."},
	{undecidedRule, "The analysis ended without an answer",
		"halts has neither a proof nor a counterexample, because of a limit or for want of a contract.",
		"The message names the cause. If it is a limit, raise --timeout or --memory-limit."},
	{string(Contract), "A contract may be broken",
		"A call may not meet what its callee requires, or a function may not keep what it ensures.",
		"Mend the call or, if the contract asks for too much, edit the contract."},
	{conditionRule, "A function is memory safe on a condition that is not accepted yet",
		"The function has no memory error in any call that meets the conditions shown.",
		"Read the conditions. If they are what you mean, write them down with --write-contracts and accept them with --contracts."},
	{string(Leak), "A heap block may leak",
		"A run may lose the last pointer to a block that it has not freed.",
		"Free the block on every way out of the code that owns it."},
	{string(LoopBound), "A loop may pass its annotated bound",
		"The body may start more often than the loopbound pragma says, which makes a timing analysis unsafe.",
		"Raise the maximum of the pragma. --complexity gives a bound that holds."},
	{unreadRule, "A file does not load",
		"halts could not read this file, so nothing in it is checked.",
		"Give halts the flags that your compiler gets, or a compilation database with --compile-commands."},
}

func describeRules() (rules []object) {
	for _, rule := range sarifRules {
		rules = append(rules, object{
			"id":               rule.id,
			"shortDescription": sarifMessage(rule.short),
			"fullDescription":  sarifMessage(rule.full),
			"help":             sarifMessage(rule.help),
		})
	}
	return rules
}
