package report

import (
	"cmp"
	"fmt"
	"math/big"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"halts/llvm"
)

const harnessHeader = `/* Replays a counterexample that halts has found. Compile it together with the program:
 *
 *     cc -O0 -g %sPROGRAM.c THIS_FILE.c && ./a.out
 *
 * %s
`

// standardInputs are the suffixes and types of the usual input functions. The program may mention
// some that the run never calls, and must still link.
var standardInputs = [][2]string{
	{"bool", "_Bool"}, {"char", "char"}, {"uchar", "unsigned char"}, {"short", "short"}, {"ushort", "unsigned short"},
	{"int", "int"}, {"uint", "unsigned"}, {"unsigned", "unsigned"}, {"long", "long"}, {"ulong", "unsigned long"},
	{"longlong", "long long"}, {"ulonglong", "unsigned long long"}, {"size_t", "unsigned long"},
	{"float", "float"}, {"double", "double"}, {"pointer", "void *"},
}

// Harness returns C definitions of the input functions that make the program run as the
// counterexample does, and what else the run depends on. For a run on arguments that the search
// has made, it is a whole program around the sources, if those are C. Without a counterexample it returns "".
func (r *Report) Harness(sources []string) (code string, gaps []string) {
	c := r.replay()
	if c.Counterexample == nil {
		return "", nil
	}
	if c.Driver != nil && !slices.ContainsFunc(sources, isIR) {
		return c.Driver(sources), nil
	}
	gaps = c.gaps()
	if c.Overflows && c.Counterexample != runOf(r.NoOverflow) {
		gaps = append(gaps, "signed integers that do not overflow")
	}
	var out strings.Builder
	fmt.Fprintf(&out, harnessHeader, c.flags, fmt.Sprintf(c.effect, comment(c.Location.String())))
	for _, gap := range gaps {
		fmt.Fprintf(&out, " * The run also depends on what this file cannot set: %s.\n", comment(gap))
	}
	out.WriteString(" */\n#include <stdlib.h>\n" + c.definitions())
	return out.String(), gaps
}

// replay is a run, with what the harness tells its reader about it.
type replay struct {
	*Counterexample
	flags  string // that make the compiled program show it
	effect string // a sentence, with %s for the place
}

// replay returns the gravest run of the report, if it has any.
func (r *Report) replay() replay {
	const address, undefined = "-fsanitize=address ", "-fsanitize=undefined "
	for _, c := range []replay{
		{r.MemorySafety.Counterexample, address, "It then makes a memory error at %s."},
		{r.Termination.Counterexample, "", "It then stays at %s, for ever or until the stack is full."},
		{runOf(r.NoOverflow), undefined, "It then overflows at %s."},
		{runOf(r.NoLeaks), address, "It then leaks a block that is allocated at %s."},
		{runOf(r.Contracts), address, "It then breaks a contract at %s."},
		{runOf(r.LoopBounds), "", "The loop at %s then passes its bound."},
	} {
		if c.Counterexample != nil {
			return c
		}
	}
	return replay{}
}

// runOf returns the counterexample of a property that may not have been asked for, or nil.
func runOf(p *Property) *Counterexample {
	if p == nil {
		return nil
	}
	return p.Counterexample
}

// definitions returns the input functions that the run calls, and weak ones for the usual others.
func (c *Counterexample) definitions() string {
	var out strings.Builder
	var names []string
	for _, in := range slices.Concat(c.Inputs, c.Repeated) {
		if in.canBeSet() && !slices.Contains(names, in.Name) {
			names = append(names, in.Name)
			out.WriteString(c.definition(in))
		}
	}
	out.WriteString("\n")
	for _, standard := range standardInputs {
		if name := "__VERIFIER_nondet_" + standard[0]; !slices.Contains(names, name) {
			fmt.Fprintf(&out, "__attribute__((weak)) %s %s(void) { return 0; }\n", standard[1], name)
		}
	}
	out.WriteString("__attribute__((weak)) void __VERIFIER_assume(int holds) { if (!holds) exit(0); }\n")
	out.WriteString("__attribute__((weak)) void __VERIFIER_error(void) { abort(); }\n")
	return out.String()
}

func isIR(path string) bool { return strings.EqualFold(filepath.Ext(path), ".ll") }

// comment returns text that cannot end the C comment which it stands in.
func comment(text string) string { return strings.ReplaceAll(Printable(text), "*/", "* /") }

func (in Input) canBeSet() bool {
	isName, _ := regexp.MatchString(`^[A-Za-z_]\w*$`, in.Name)
	return in.Source == FromFunction && isName && !strings.HasPrefix(in.Name, "__halts") && in.Type.Bits <= 64
}

// gaps returns what the run depends on, and a file of input functions cannot set.
func (c *Counterexample) gaps() []string {
	var gaps []string
	if c.Entry != "main" {
		gaps = append(gaps, "a main that calls "+c.Entry)
	}
	if len(c.Arguments) > 0 {
		gaps = append(gaps, c.arguments())
	}
	for _, in := range slices.Concat(c.Inputs, c.Repeated) {
		value, _ := new(big.Int).SetString(in.Value, 10)
		gap := in.Location.String() + ": " + in.Describe()
		fits := value.Cmp(in.Type.Min().Big()) >= 0 && value.Cmp(in.Type.Max().Big()) <= 0
		isReplayed := in.canBeSet() && fits || in.Source == FromMalloc && in.Value == "0"
		if !isReplayed && !slices.Contains(gaps, gap) && len(gaps) < shownInputs {
			gaps = append(gaps, gap)
		}
	}
	if c.Varies {
		gaps = append(gaps, "inputs that change from round to round")
	}
	return gaps
}

// definition returns a function that gives the values of the stem, and then those of the cycle again and again.
func (c *Counterexample) definition(first Input) string {
	values := func(inputs []Input) (literals []string) {
		for _, in := range inputs {
			if in.Name == first.Name && in.canBeSet() {
				literals = append(literals, literal(in))
			}
		}
		return literals
	}
	stem, cycle := values(c.Inputs), values(c.Repeated)
	if len(cycle) == 0 {
		cycle = []string{"0"}
	}
	result, next := cType(first.Type), "values[next++]"
	if first.Float != "" {
		result = map[uint16]string{32: "float", 64: "double"}[first.Type.Bits]
		next = fmt.Sprintf("((union { %s bits; %s value; }){%s}).value", cType(first.Type), result, next)
	}
	return fmt.Sprintf(`
%[5]s %[2]s() {
  static const %[1]s values[] = {%[3]s};
  static unsigned long next;
  if (next == sizeof values / sizeof *values) next = %[4]d;
  return %[6]s;
}
`, cType(first.Type), first.Name, strings.Join(append(stem, cycle...), ", "), len(stem), result, next)
}

func literal(in Input) string {
	switch {
	case in.Type.Bits <= 32:
		return in.Value
	case !in.Type.Signed:
		return in.Value + "ULL"
	case in.Value == in.Type.Min().String():
		return "-" + in.Type.Max().String() + "LL - 1"
	}
	return in.Value + "LL"
}

func cType(t llvm.Type) string {
	name := map[uint16]string{8: "char", 16: "short", 32: "int"}[t.Bits]
	switch {
	case t == llvm.Bool:
		return "_Bool"
	case t.Signed && t.Bits != 8:
		return cmp.Or(name, "long long")
	case t.Signed:
		return "signed char"
	}
	return "unsigned " + cmp.Or(name, "long long")
}
