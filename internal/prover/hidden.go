package prover

import (
	"slices"

	"halts/llvm"
)

// Threads, signals, atexit and constructors are not modelled, and the calls that they make are not in the shrunk
// program. That leaves its verdicts unknown. But a bound is read for itself, so it must not rest on their absence:
//
//	static int n = 2;
//	static void *worker(void *p) { n = 9; fill(50); }
//	int main(void) { pthread_create(..., worker, ...); ...; fill(2); for (i = 0; i < n; i++) ; }
//
// The shrunk program may show only one call of fill. Likewise it lacks the way back to a
// setjmp, by which a local may come with another value. So in a program with either no bound comes from the callers,
// and there is none in a function whose course may depend on such a global or such a jump.

// jumping are the constructs that add a way through their own function.
var jumping = []string{"setjmp", "_setjmp", "sigsetjmp", "__sigsetjmp", "getcontext", "vfork", "asm goto", "the instruction callbr"}

// hidden says which runs the shrunk program lacks.
type hidden struct{ code, jumps bool }

func startsCode(in *llvm.Instr) bool { return in.StartsCode() || in.IsUncalled() }

func jumps(in *llvm.Instr) bool {
	return in.Op == llvm.Unsupported && slices.Contains(jumping, in.Name)
}

// hasInstruction reports whether the shrunk program has such an instruction.
func (a *analysis) hasInstruction(isSuch func(*llvm.Instr) bool) bool {
	for _, f := range a.world.Functions {
		for in := range f.Instructions {
			if isSuch(in) {
				return true
			}
		}
	}
	return false
}

func (h hidden) isAny() bool { return h.code || h.jumps }

// mayAffect reports whether what is hidden may change the course of a function as it was written, or of one that it
// names. It leaves out the functions that have been seen.
func (h hidden) mayAffect(f *llvm.Function, seen map[*llvm.Function]bool) bool {
	seen[f] = true
	for in := range f.Instructions {
		if jumps(in) {
			return true
		}
		for i, arg := range in.Args {
			isOnlyUsed := i == 0 && (in.Op == llvm.Store || in.Volatile)
			if h.code && arg.Kind == llvm.IsGlobal && !isOnlyUsed && !isTableOfNumbers(arg.Global) {
				return true
			}
			if arg.Kind == llvm.IsFunction && !seen[arg.Function] && h.mayAffect(arg.Function, seen) {
				return true
			}
		}
	}
	return false
}

func isTableOfNumbers(g *llvm.Global) bool {
	return g.Constant && !slices.ContainsFunc(g.Data, func(d llvm.Datum) bool { return d.Value.Kind != llvm.IsConstant })
}
