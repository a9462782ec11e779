package outline

import (
	"slices"

	"halts/llvm"
)

// A flat outline has no loop but its own. Of each other loop it keeps only the last round, which
// starts with any values, except that one which no round lowers is at least what it was:
//
//	while (*p == ' ') p++;            old = p; p = any; assume(p >= old);
//
// That loses invariants but no run, and leaves a system with one location, which is quick to rank.

// isFlattened reports whether b is the head of a loop of which only the last round is kept.
func (s *slice) isFlattened(b *block) bool {
	return s.Flat && b != s.head && !(s.region[b] && b.dominates(s.head)) && slices.ContainsFunc(b.preds, b.isComeBackToFrom)
}

// isComeBackToFrom reports whether the edge from a block to b closes a loop whose head is b.
func (b *block) isComeBackToFrom(from *block) bool { return from.index >= b.index && b.dominates(from) }

// entering returns the arguments that the join of a flattened loop has on the way in, if they matter.
func (s *slice) entering(x *value) (args []*value) {
	for i, from := range x.block.preds {
		if !x.block.isComeBackToFrom(from) && s.drift(x) != anyWay {
			args = append(args, x.operands()[i])
		}
	}
	return args
}

// drift is the ways in which a value may change, as a set.
type drift uint8

const (
	up drift = 1 << iota
	down
	anyWay = up | down
)

// drift returns how a round changes a join at the head of a loop.
func (s *slice) drift(x *value) (all drift) {
	seen := map[*value]bool{x: true}
	var visit func(y *value)
	visit = func(y *value) {
		y = s.view.of(y)
		if seen[y] {
			return
		}
		seen[y] = true
		switch {
		case y.kind == join && y.block != x.block && x.block.dominates(y.block):
			for _, arg := range y.operands() {
				visit(arg)
			}
		case y.kind == pure && (y.op == llvm.Offset || (y.op == llvm.Add || y.op == llvm.Sub) && s.isExact(y)):
			all |= s.stepOf(y)
			visit(y.args[0])
		default:
			all = anyWay
		}
	}
	for i, from := range x.block.preds {
		if x.block.isComeBackToFrom(from) {
			visit(x.operands()[i])
		}
	}
	return all
}

// isExact reports whether a sum, a difference or a product never wraps.
func (s *Scene) isExact(x *value) bool {
	return x.noWrap && s.Ints == llvm.IntsC || s.Ints == llvm.IntsMath
}

// mayBeNegative reports whether a type has negative values. With unbounded integers an unsigned one has too.
func (s *Scene) mayBeNegative(t llvm.Type) bool { return t.Signed || s.Ints == llvm.IntsMath }

// stepOf returns how a sum, a difference or an Offset differs from its first argument.
func (s *Scene) stepOf(x *value) drift {
	sign := 1
	if step := x.args[1]; step.kind == constant {
		sign = step.number.Sign()
	} else if s.mayBeNegative(step.t) || x.op != llvm.Offset {
		return anyWay
	}
	if x.op == llvm.Sub || x.op == llvm.Offset && x.number.Sign() < 0 {
		sign = -sign
	}
	return []drift{down, 0, up}[sign+1]
}

// skipRounds gives a join of a flattened loop the value that it has in the last round.
func (e *emitter) skipRounds(x *value) {
	to, r := e.blocks[x.block], e.registers[x]
	last := e.temporary(to, llvm.Arbitrary, x.t)
	if d := e.drift(x); d&down == 0 {
		e.add(to, llvm.Assume, llvm.Type{}, e.temporary(to, llvm.LessEqual, llvm.Bool, r, last))
	} else if d&up == 0 {
		e.add(to, llvm.Assume, llvm.Type{}, e.temporary(to, llvm.LessEqual, llvm.Bool, last, r))
	}
	e.add(to, llvm.Copy, x.t, last).Dst = r.Reg
}
