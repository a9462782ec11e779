// Package libc gives functions without a body their meaning.
//
// Some become instructions (primitive.go, memory.go, input.go), printf and its kin are checked by their
// format (format.go), and others get a body from models.c.txt. The rest stay declarations, some with
// their arguments checked (condition.go). So does a function that only has a library name (signature.go).
//
// A model allows all that a real library may do, or a proof would be wrong. What it takes from
// __halts_any_int and its kin no refutation may depend on; all else a real library does.
package libc

import (
	"cmp"
	_ "embed"
	"slices"
	"strings"
	"sync"

	"halts/llvm"
	"halts/llvm/cfront"
)

// models has one definition to a paragraph, so that only those in use need to be parsed.
//
//go:embed models.c.txt
var models string

// Truth is the input that gives the result of isdigit and its kin where that is not zero. 0 stands for 1.
const Truth = "__halts_nondet_truth"

// Choice begins the name of an input that is no function's whole result. The rest says what it decides.
const Choice = "choice of "

// Apply returns p with the models in place. It takes over p's functions and globals.
func Apply(p *llvm.Program, ints llvm.Ints) (*llvm.Program, error) {
	l := survey(p, ints)
	defineNewlib(p)
	defineStreams(p)
	l.defineArguments()
	l.hideVariables()
	p.Rewrite(l.replace)
	l.dropUnused()
	text, wanted := l.wanted()
	if len(wanted) == 0 {
		return p, nil
	}
	unit, err := cfront.Program("<library>", text, p.Target.Name, cfront.Options{Ints: ints})
	if err != nil {
		return nil, err
	}
	l.program, l.errno = unit, nil
	hideGlobals(unit)
	unit.Rewrite(l.replace)
	l.dropUnused()
	bodies := map[*llvm.Function]*llvm.Function{}
	for _, f := range wanted {
		bodies[f] = cmp.Or(unit.Function(plain(modelName(f))), unit.Function(f.Name))
	}
	for _, f := range unit.Functions {
		f.Model, f.Static = true, true
	}
	p.MatchCalls(func(f *llvm.Function) *llvm.Function { return bodies[f] })
	p.EachOperand(func(v *llvm.Operand) {
		if body := bodies[v.Function]; body != nil {
			v.Function = body
		}
	})
	l.program, unit.Target = p, p.Target
	l.dropUnused()
	return llvm.Link(p, unit)
}

type library struct {
	program *llvm.Program
	ints    llvm.Ints
	size    llvm.Type
	errno   *llvm.Global              // nil unless the program at hand mentions it
	known   map[llvm.Reg]llvm.Operand // registers that hold a global's address, in the current block

	taken           map[*llvm.Function]bool // mentioned other than as a callee
	namesakes       map[*llvm.Function]bool // the user's own, with the name of a library function
	callbacks       bool                    // unseen code may get hold of a definition
	lends           bool                    // a stream may use the program's memory
	locale          bool                    // the program may leave the C locale
	hasMain         bool
	onlyWords       bool // scanf's values are inputs
	testsEnd        bool // the program has a main, and calls feof
	ownsEnvironment bool // only getenv reaches the environment, from the start of main on
}

// survey finds out what the models depend on in the program as a whole.
func survey(p *llvm.Program, ints llvm.Ints) *library {
	l := &library{program: p, ints: ints, size: llvm.Unsigned(p.Target.PointerBits), errno: findErrno(p),
		known: map[llvm.Reg]llvm.Operand{}, namesakes: map[*llvm.Function]bool{}}
	l.findTaken()
	l.findNamesakes()
	l.dropUnused()
	l.lends, l.onlyWords = l.mayLendMemory(), l.readsOnlyWords()
	l.hasMain = p.Function("main") != nil && p.Function("main").HasBody()
	l.testsEnd = l.hasMain && l.declares(" feof ")
	l.ownsEnvironment = l.hasMain && !l.mayChangeEnvironment()
	for _, f := range p.Functions {
		l.callbacks = l.callbacks || f.HasBody() && (l.taken[f] || f.Used)
		l.locale = l.locale || !f.HasBody() && among(f.Name, " setlocale uselocale ")
	}
	return l
}

func (l *library) dropUnused() {
	used := map[*llvm.Function]bool{}
	l.program.EachOperand(func(v *llvm.Operand) {
		if v.Function != nil {
			used[v.Function] = true
		}
	})
	l.program.Functions = slices.DeleteFunc(l.program.Functions, func(f *llvm.Function) bool { return !f.HasBody() && !used[f] })
}

// wanted returns the declarations that have a model in C, and the text of those models. It gives a
// body to the other known functions, which are left only if their address is taken.
func (l *library) wanted() (text string, wanted []*llvm.Function) {
	text, _, _ = strings.Cut(models, "\n\n")
	text = l.sequenceMacros() + text
	if l.locale {
		text = "#define ANY_LOCALE 1\n" + text
	}
	if l.hasOwnFiles() {
		text = "#define OWN_FILES\n" + text
	}
	if l.ints == llvm.IntsMath {
		text = "#define UNBOUNDED\n" + text
	}
	for _, f := range l.program.Functions {
		if f.HasBody() {
			continue
		}
		name := plain(f.Name)
		if model := findModel(modelName(f)); model != "" && l.isModelled(f) {
			if !strings.Contains(text, model) {
				text += "\n" + model
			}
			wanted = append(wanted, f)
		} else if l.ends(f) {
			define(f, &llvm.Instr{Op: llvm.Exit, Name: name})
		} else if l.isUnchecked(name) && l.taken[f] || unmodelled(f.Name) || isAssume(name) {
			define(f, &llvm.Instr{Op: llvm.Unsupported, Name: "indirect call of " + name}, &llvm.Instr{Op: llvm.Unreachable})
		}
	}
	return text, wanted
}

func (l *library) eachCall(visit func(*llvm.Instr)) {
	for _, f := range l.program.Functions {
		for _, b := range f.Blocks {
			for _, in := range b.Instrs {
				if in.Op == llvm.Call {
					visit(in)
				}
			}
		}
	}
}

func (l *library) findTaken() {
	callees := map[*llvm.Operand]bool{}
	l.eachCall(func(call *llvm.Instr) { callees[&call.Args[0]] = true })
	l.taken = map[*llvm.Function]bool{}
	l.program.EachOperand(func(v *llvm.Operand) {
		if v.Function != nil && !callees[v] {
			l.taken[v.Function] = true
		}
	})
}

func define(f *llvm.Function, instrs ...*llvm.Instr) {
	for _, in := range instrs {
		in.Dst, in.Pos = llvm.NoReg, f.Pos
	}
	f.NewBlock().Instrs, f.Model, f.Variadic = instrs, true, false
}

// modelsByName has the paragraph of each model.
var modelsByName = sync.OnceValue(func() map[string]string {
	all := map[string]string{}
	_, definitions, _ := strings.Cut(models, "\n\n")
	for paragraph := range strings.SplitSeq(definitions, "\n\n") {
		head, _, _ := strings.Cut(paragraph, "(")
		all[head[strings.LastIndexAny(head, " *")+1:]] = paragraph
	}
	return all
})

func findModel(name string) string { return cmp.Or(modelsByName()[name], modelsByName()[plain(name)]) }
