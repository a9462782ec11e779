package libc

// The arguments of main and the results of getenv are strings of any length and contents. All those of
// one kind lie in one large array, whose last byte is zero, and each begins at an arbitrary place in it.
// A real run that leaves a string has a twin in which that string touches the array's edge, and the
// others lie apart from it. So a proof holds for real strings; and no refutation depends on a place.
//
//	for (int i = 1; i < argc; i++) puts(argv[i]); // each read of argv gives such a string
//
// Reads of argv can be told from others only if main keeps it to itself, and does not write it.

import (
	"slices"
	"strings"

	"halts/llvm"
)

// hideGlobals marks the models' globals as the library's. It makes the contents of their arrays of strings unknown.
func hideGlobals(unit *llvm.Program) {
	for _, g := range unit.Globals {
		g.OfLibrary = true
		if strings.HasPrefix(g.Name, "__halts_strings_") {
			g.Opaque, g.Source = true, llvm.ModelString
		} else if strings.HasPrefix(g.Name, llvm.ArgumentModel+".") || strings.HasPrefix(g.Name, ownState) {
			g.Source = "" // the model's own variables mean nothing to the user
		}
	}
}

// mayChangeEnvironment reports whether the program can reach the environment other than by getenv.
func (l *library) mayChangeEnvironment() bool {
	return slices.ContainsFunc(l.program.Functions, func(f *llvm.Function) bool {
		return among(f.Name, " setenv putenv unsetenv clearenv ") || f.Name == "main" && f.Params > 2
	}) || slices.ContainsFunc(l.program.Globals, func(g *llvm.Global) bool { return among(g.Name, " environ __environ ") })
}

// defineArguments makes each read of an element of argv, before the last, give a string.
func (l *library) defineArguments() {
	main, pointer := l.program.Function("main"), l.program.Target.Pointer()
	if !l.hasMain || l.taken[main] || main.Params != 2 || main.Registers[0].Type.Kind != llvm.Integer || main.Registers[1].Type != pointer {
		return
	}
	isCalled := false
	l.eachCall(func(call *llvm.Instr) { isCalled = isCalled || call.Callee() == main })
	reads := readsThrough(main, 1)
	if isCalled || len(reads) == 0 {
		return
	}
	var count, vector llvm.Operand
	only := llvm.Program{Target: l.program.Target, Functions: []*llvm.Function{main}}
	only.Rewrite(func(e *llvm.Emitter, in *llvm.Instr) bool {
		isFirst := vector.Kind != llvm.IsRegister
		if isFirst {
			count = e.Result(e.Emit(llvm.Copy, main.Registers[0].Type, "", main.Use(0)))
			vector = e.Result(e.Emit(llvm.Copy, pointer, "", main.Use(1)))
			l.helper(e, "__halts_end_arguments")
		} else if !reads[in] {
			return false
		}
		again := e.Emit(in.Op, in.Type, in.Name)
		*again = *in
		if reads[in] {
			at := e.Result(e.Emit(llvm.Distance, llvm.Signed(int(pointer.Bits)), "", in.Args[0], vector))
			e.Return(in, l.compute(e, pointer, llvm.ArgumentModel, e.Result(again), at, count))
		}
		return true
	})
}

// readsThrough returns the loads of pointers from the array that a parameter points at, or nothing if
// the function may do more with the array than read it.
func readsThrough(f *llvm.Function, parameter llvm.Reg) map[*llvm.Instr]bool {
	derived := map[llvm.Reg]bool{parameter: true}
	isDerived := func(v llvm.Operand) bool { return v.Kind == llvm.IsRegister && derived[v.Reg] }
	moves := func(in *llvm.Instr) bool {
		return (in.Op == llvm.Copy || in.Op == llvm.Offset) && isDerived(in.Args[0])
	}
	for known := 0; known < len(derived); {
		known = len(derived)
		for in := range f.Instructions {
			if moves(in) && in.Dst != llvm.NoReg {
				derived[in.Dst] = true
			}
		}
	}
	reads := map[*llvm.Instr]bool{}
	for in := range f.Instructions {
		switch {
		case moves(in):
		case derived[in.Dst]:
			return nil
		case !slices.ContainsFunc(in.Args, isDerived), in.Op.IsComparison(), in.Op == llvm.Distance:
		case in.Op == llvm.Load && in.Type.Kind == llvm.Pointer && !in.Volatile:
			reads[in] = true
		default:
			return nil
		}
	}
	return reads
}
