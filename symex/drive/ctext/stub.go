package ctext

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"halts/llvm"
	"halts/llvm/interp"
)

// undefined returns the functions without a body that the program mentions. Those with a reserved name
// are left to the C library, unless the run calls them.
func (h *harness) undefined() []*llvm.Function {
	mentioned := map[string]bool{} // by name, since a contract may have put a definition in a function's place
	h.Program.EachOperand(func(a *llvm.Operand) {
		if a.Function != nil {
			mentioned[a.Function.Source] = true
		}
	})
	return slices.DeleteFunc(slices.Clone(h.Program.Functions), func(f *llvm.Function) bool {
		_, called := h.calls[f]
		return f.HasBody() || !mentioned[f.Source] || !identifier.MatchString(f.Source) || !called && isOfLibrary(f.Source)
	})
}

func isOfLibrary(name string) bool {
	return strings.HasPrefix(name, "__builtin") || strings.HasPrefix(name, "__halts") ||
		strings.HasSuffix(name, "printf") || strings.HasSuffix(name, "scanf")
}

func (h *harness) signature(f *llvm.Function, name string) string {
	if f.Shape == nil || f.Shape.Kind != llvm.FunctionShape {
		return fmt.Sprintf("long long %s(void *a0, void *a1, void *a2, void *a3, void *a4, void *a5)", name)
	}
	var parameters []string
	for i, m := range f.Shape.Members {
		parameters = append(parameters, h.variable(m.Shape, fmt.Sprintf("a%d", i)))
	}
	if f.Shape.Variadic && len(parameters) > 0 {
		parameters = append(parameters, "...")
	}
	return h.variable(f.Shape.Elem, fmt.Sprintf("%s(%s)", name, cmp.Or(strings.Join(parameters, ", "), "void")))
}

// namedStub defines a function that the program only declares.
func (h *harness) namedStub(f *llvm.Function) string {
	if !h.isApart() {
		return fmt.Sprintf("\n#undef %s\n%s", f.Source, h.stub(f, f.Source))
	}
	name := "halts_stub_" + f.Source
	return fmt.Sprintf("\n%s%s __asm__(\"%s\");\n%s", h.linkage(), h.signature(f, name), f.Source, h.stub(f, name))
}

// stub returns a function that gives the replies of the stem, and then those of a round again and again.
func (h *harness) stub(f *llvm.Function, name string) string {
	var result *llvm.Shape
	if f.Shape != nil {
		result = f.Shape.Elem
	}
	start := ""
	if h.test != "" && f.Name == h.Breach.Callee.Name {
		start = h.test
	}
	body := start
	if isRecord(result) {
		body += fmt.Sprintf("  %s = {0};\n", result.C.Declare("result"))
	}
	var cases [2][]string
	for i, replies := range h.calls[f] {
		for _, r := range replies {
			cases[i] = append(cases[i], h.reply(f, r, result))
		}
	}
	body += sequence(cases[0], cases[1], h.reply(f, interp.Reply{}, result))
	if f.NoReturn {
		body = start + "  __builtin_abort();\n"
	}
	return fmt.Sprintf("%s {\n%s}\n", h.signature(f, name), body)
}

// sequence returns a body that executes the next of the statements at each call.
func sequence(stem, round []string, otherwise string) string {
	if len(round) == 0 {
		round = []string{otherwise}
	}
	if len(slices.Compact(slices.Clone(round))) == 1 {
		round = round[:1]
	}
	for len(stem) >= len(round) && slices.Equal(stem[len(stem)-len(round):], round) {
		stem = stem[:len(stem)-len(round)]
	}
	all := slices.Concat(stem, round)
	if len(all) == 1 {
		return "  " + all[0] + "\n"
	}
	var out strings.Builder
	fmt.Fprintf(&out, "  static unsigned long next;\n  if (next == %d) next = %d;\n  switch (next++) {\n", len(all), len(stem))
	for i, statement := range all[:len(all)-1] {
		fmt.Fprintf(&out, "  case %d: %s\n", i, statement)
	}
	fmt.Fprintf(&out, "  default: %s\n  }\n", all[len(all)-1])
	return out.String()
}

// reply returns the statements for one call.
func (h *harness) reply(f *llvm.Function, r interp.Reply, result *llvm.Shape) string {
	var statements []string
	for _, w := range r.Writes {
		base, i := "(&result)", w.Argument
		if isRecord(result) {
			i--
		}
		if i >= 0 {
			base = fmt.Sprintf("a%d", i)
		}
		if w.Global != nil {
			base = h.operand(llvm.Operand{Kind: llvm.IsGlobal, Global: w.Global})
		}
		if w.Global != nil || f.Shape == nil || i < 0 || i < len(f.Shape.Members) && f.Shape.Members[i].Shape.Kind == llvm.PointerShape {
			statements = append(statements, h.put(base, nil, w.Datum))
		}
	}
	last := "return " + h.typed(r.Value, result) + ";"
	if isRecord(result) {
		last = "return result;"
	} else if result != nil && result.Kind == llvm.VoidShape {
		last = "return;"
	}
	return strings.Join(append(statements, last), "\n  ")
}

// primitives defines the functions whose calls have become instructions: those that give inputs, such as
// __VERIFIER_nondet_int, and those that end the run. Their declarations are gone, so it binds them by name.
func (h *harness) primitives() string {
	var out strings.Builder
	defined := map[string]bool{}
	define := func(name, result, parameters, body string) {
		if !defined[name] && identifier.MatchString(name) && !isOfLibrary(name) && h.Program.Function(name) == nil {
			fmt.Fprintf(&out, "\n%s halts_%s(%s) __asm__(\"%[2]s\");\n%[1]s halts_%[2]s(%[3]s) {\n%[4]s}\n", result, name, parameters, body)
		}
		defined[name] = true
	}
	for _, f := range h.Program.Functions {
		for _, b := range f.Blocks {
			for _, in := range b.Instrs {
				switch {
				case f.Model:
				case in.Op == llvm.Input && !defined[in.Name]:
					define(in.Name, scalarType(in.Type), "void", h.inputs(in.Name))
				case in.Op == llvm.Exit && !libraryExit.MatchString(in.Name):
					define(in.Name, "void", "void", "  __builtin_abort();\n")
				case in.Op == llvm.Assume:
					define("__VERIFIER_assume", "void", "int holds", "  if (!holds) __builtin_abort();\n")
				}
			}
		}
	}
	return out.String()
}

var libraryExit = regexp.MustCompile(`^(_?exit|_Exit|quick_exit|abort|__assert_fail|__stack_chk_fail|v?errx?)$`)

// inputs returns the body of an input function.
func (h *harness) inputs(name string) string {
	var cases [2][]string
	for i, choices := range [][]interp.Choice{h.Outcome.Choices[:h.Outcome.Stem], h.Outcome.Choices[h.Outcome.Stem:]} {
		for _, c := range choices {
			if c.Instr != nil && c.Instr.Op == llvm.Input && c.Instr.Name == name {
				cases[i] = append(cases[i], "return "+h.operand(llvm.Constant(c.Type, c.Value))+";")
			}
		}
	}
	return sequence(cases[0], cases[1], "return 0;")
}
