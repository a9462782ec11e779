package prover

import (
	"slices"
	"strings"

	"halts/llvm"
)

// Threads, signals, atexit and constructors are not modelled, and the functions that they run are not in the shrunk
// program. That leaves its verdicts unknown. But a bound is read for itself, so it must not rest on their absence:
//
//	static int n = 2;
//	static void *worker(void *p) { n = 9; fill(50); }
//	int main(void) { pthread_create(..., worker, ...); ...; fill(2); for (i = 0; i < n; i++) ; }
//
// The shrunk program has one call of fill, and takes n for the constant 2. So in such a program no bound comes from
// the callers, and there is none in a function whose course may depend on a global.

// startingCode are the functions of the C library that have code of the program run later.
var startingCode = strings.Fields(`pthread_create pthread_once pthread_atfork pthread_key_create thrd_create clone
	signal __sysv_signal sysv_signal bsd_signal sigset sigaction atexit __cxa_atexit at_quick_exit on_exit
	fopencookie funopen setcontext swapcontext`)

// hasUnmodelled reports whether a run may reach a construct that is not modelled, with such a name.
func (a *analysis) hasUnmodelled(isSuch func(name string) bool) bool {
	for _, f := range a.world.Functions {
		for in := range f.Instructions {
			if in.Op == llvm.Unsupported && isSuch(in.Name) {
				return true
			}
		}
	}
	return false
}

// runsHiddenCode reports whether code may run that the shrunk program lacks.
func (a *analysis) runsHiddenCode() bool {
	return a.hasUnmodelled(func(name string) bool {
		return slices.Contains(startingCode, strings.TrimPrefix(name, "indirect call of ")) || strings.Contains(name, "constructor")
	})
}

// mayReadGlobals reports whether a function as it was written, or one that it names, may read a global that
// can change. It leaves out the functions that have been seen.
func mayReadGlobals(f *llvm.Function, seen map[*llvm.Function]bool) bool {
	seen[f] = true
	for in := range f.Instructions {
		for i, arg := range in.Args {
			isOnlyUsed := i == 0 && (in.Op == llvm.Store || in.Volatile)
			if arg.Kind == llvm.IsGlobal && !isOnlyUsed && !isTableOfNumbers(arg.Global) {
				return true
			}
			if arg.Kind == llvm.IsFunction && !seen[arg.Function] && mayReadGlobals(arg.Function, seen) {
				return true
			}
		}
	}
	return false
}

func isTableOfNumbers(g *llvm.Global) bool {
	return g.Constant && !slices.ContainsFunc(g.Data, func(d llvm.Datum) bool { return d.Value.Kind != llvm.IsConstant })
}
