package libc

import (
	"slices"
	"strings"

	"halts/llvm"
)

// exactFunctions are those of math.h whose results every library agrees on.
var exactFunctions = map[string]llvm.FloatOp{"fabs": llvm.FloatAbs, "copysign": llvm.FloatCopySign,
	"floor": llvm.FloatFloor, "ceil": llvm.FloatCeil, "trunc": llvm.FloatTrunc, "round": llvm.FloatRound}

// computesExactly replaces a call of one of them, or of its form for floats, if C declares it as it should.
func computesExactly(e *llvm.Emitter, in *llvm.Instr, name string) bool {
	stem, isForFloats := strings.CutSuffix(name, "f")
	op, t, arity := exactFunctions[stem], llvm.Unsigned(64), 1
	if isForFloats {
		t = llvm.Unsigned(32)
	}
	if op == llvm.FloatCopySign {
		arity = 2
	}
	shape, args := in.Callee().Shape, in.Args[1:]
	if op == llvm.NotFloat || shape == nil || !shape.Elem.IsFloat() || len(shape.Members) != arity {
		return false
	}
	isNoFloat := func(m llvm.Member) bool { return !m.Shape.IsFloat() }
	hasOtherType := func(v llvm.Operand) bool { return v.Type != t }
	if in.Type != t || len(args) != arity || slices.ContainsFunc(shape.Members, isNoFloat) || slices.ContainsFunc(args, hasOtherType) {
		return false
	}
	result := e.Emit(llvm.Arbitrary, t, "floating point", args...)
	result.Float = op
	e.Return(in, e.Result(result))
	return true
}
