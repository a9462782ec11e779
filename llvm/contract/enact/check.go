package enact

import (
	"slices"

	"halts/llvm"
	"halts/llvm/contract"
)

// A function that is proved under its contract is safe only if its callers keep that. So each call gets a
// test of each requires, which ends in a fault where the clause is false:
//
//	copy(to, from, n);        if (!can_write(to, n)) fault(); copy(to, from, n);
//
// A test changes nothing, so the other runs are as before. If the program with the tests has no such fault,
// every call keeps the contract. A clause that cannot be made into code is listed as unchecked, and never
// passed over.

// Callers tells who may call a function, beside the code that we see.
type Callers struct {
	Entries []*llvm.Function // they take their contracts for granted
	// Unseen reports whether code without a body may call a function whose address it has got.
	Unseen func(*llvm.Function) bool
}

// Checked returns p with a test of each requires before every call of its function. Before a call
// through a pointer stand the tests of all functions whose addresses are taken, each for the runs in which
// the pointer is that address.
func Checked(p *llvm.Program, contracts []*contract.Contract, callers Callers) *Program {
	return checkedIn(p, p.Functions, contracts, callers)
}

// CheckedFrom is Checked with only the tests that the runs from one function must answer for. It leaves out those that
// a run meets only within a call of one of some others, each of which is checked from every state that its own
// contract allows. The call is held against that contract, so by induction on its depth they all hold.
func CheckedFrom(p *llvm.Program, f *llvm.Function, others []*llvm.Function, contracts []*contract.Contract, callers Callers) *Program {
	return checkedIn(p, (&runs{program: p}).from([]*llvm.Function{f}, others), contracts, callers)
}

// checkedIn puts the tests before the calls in some functions.
func checkedIn(p *llvm.Program, functions []*llvm.Function, contracts []*contract.Contract, callers Callers) *Program {
	byName := map[string]*contract.Contract{}
	for _, k := range contracts {
		byName[k.Function.Name] = k
	}
	u := Plain(p).extend()
	taken := u.takenOf(contracts, callers)
	u.detach()
	isChecked := func(in *llvm.Instr) bool {
		if in.Callee() != nil {
			return byName[unstubbed(in.Callee())] != nil
		}
		return in.Op == llvm.Call && len(taken) > 0
	}
	for _, f := range functions {
		if unstubbed(f) != f.Name {
			continue
		}
		u.insert(u.Function(f), isChecked, func(c *coder, in *llvm.Instr, keep func()) {
			c.arguments = in.Args[1:]
			if in.Callee() != nil {
				c.checkCall(in, byName[unstubbed(in.Callee())])
			} else {
				c.checkTargets(in, taken)
			}
			keep()
		})
	}
	u.vouch(contracts, isQuestion)
	return u.Program
}

// Preempted returns p for the runs of an interrupt handler. It may start and be interrupted at any moment, so each
// read may give any value.
func (p *Program) Preempted() *Program {
	u := p.extend()
	u.detach()
	for _, f := range u.Functions {
		for in := range f.Instructions {
			in.Volatile = in.Volatile || in.Op == llvm.Load
		}
	}
	return u.Program
}

func (c *coder) checkCall(in *llvm.Instr, k *contract.Contract) {
	for _, clause := range k.Requires {
		if clause.IsAboutMachine() { // the report lists it among the assumptions
			continue
		}
		if k.Function.ByAddress {
			c.refuse("it takes or returns a structure by value")
		}
		check := Check{
			Pos:       in.Pos,
			Function:  c.f,
			Subject:   "the call of " + k.Function.Source,
			Clause:    "requires " + clause.String(),
			Callee:    k.Function,
			Condition: clause.Expr,
		}
		c.check(check, func(no *llvm.Block) { c.test(clause.Expr, no) })
	}
}

// checkTargets tests the requires of whichever function a pointer holds.
func (c *coder) checkTargets(in *llvm.Instr, taken []*contract.Contract) {
	for _, k := range taken {
		c.part(func(other *llvm.Block) {
			address := llvm.Operand{Kind: llvm.IsFunction, Type: c.pointer(), Function: c.unit.Function(k.Function)}
			c.compare(llvm.Equal, in.Args[0], address, other)
			if fits(in, k.Function) {
				c.checkCall(in, k)
				return
			}
			check := Check{Pos: in.Pos, Function: c.f, Subject: "the call of " + k.Function.Source}
			check.Clause = "its requires, since it has another type"
			c.check(check, func(no *llvm.Block) { c.unless(c.arbitrary(llvm.Bool), no) })
		})
	}
}

// fits reports whether a call gives f its parameters, with pointers where it takes pointers.
func fits(call *llvm.Instr, f *llvm.Function) bool {
	for i := 0; f.Shape != nil && !f.ByAddress && i < len(f.Shape.Members); i++ {
		takesPointer := f.Shape.Members[i].Shape.Kind == llvm.PointerShape
		if i+1 >= len(call.Args) || takesPointer != (call.Args[i+1].Type.Kind == llvm.Pointer) {
			return false
		}
	}
	return true
}

// takenOf returns the contracts that require something of a function whose address is taken. Where
// such a function may be called and no check can stand, it is listed as unchecked.
func (u *unit) takenOf(contracts []*contract.Contract, callers Callers) (taken []*contract.Contract) {
	callees := map[*llvm.Operand]bool{}
	isTaken := map[*llvm.Function]bool{}
	callsPointer := false
	for _, f := range u.Functions {
		for in := range f.Instructions {
			if in.Op == llvm.Call {
				callees[&in.Args[0]], callsPointer = true, callsPointer || in.Callee() == nil
			}
		}
	}
	u.EachOperand(func(v *llvm.Operand) { isTaken[v.Function] = isTaken[v.Function] || !callees[v] })
	for _, k := range contracts {
		f, why := k.Function, ""
		switch {
		case !isTaken[f] || len(k.Requires) == 0:
			continue
		case !slices.Contains(callers.Entries, f) && callers.Unseen(f):
			why = "code without a body may call it through a pointer"
		case callsPointer && !f.HasBody() && frees(k): // no stub stands at such a call
			why = "it may free memory, and be called through a pointer"
		}
		taken = append(taken, k)
		if why != "" {
			u.Unchecked = append(u.Unchecked, Check{
				Pos:      k.Pos,
				Function: f,
				Subject:  "a call of " + f.Source,
				Clause:   "its requires: " + why,
			})
		}
	}
	return taken
}
