package outline

import (
	"cmp"
	"fmt"
	"slices"

	"halts/llvm"
)

// When no attempt proves a cycle, the user should learn what stood in the way. For
//
//	while (q->count > 0) drain(q);
//
// that is "the call of drain may change q->count". It is found among the values that the exits depend on.
// This is only a diagnosis, and no verdict rests on it.

// Obstacle is what most likely keeps a cycle from being proved.
type Obstacle struct {
	Cause   string // one of the words that docs/command-line.md lists
	Message string
}

// Obstacle looks at what the exits of the cycle depend on, and names the least known of it.
func (f *Focus) Obstacle() Obstacle {
	if f.isHuge() {
		return Obstacle{"size", "it is too long"}
	}
	v := f.grantedView(terms{})
	chosen := f.selections(Plan{Keep: Exits}, v)[0]
	s := f.slice(chosen, v)
	switch {
	case s == nil:
		return Obstacle{"size", "its exits depend on too many values"}
	case len(chosen.tests) == 0 && f.members == nil:
		return Obstacle{"no_exit", "it has no exit, but a fault or a call in it may end the run"}
	}
	for _, find := range []func(*value) *Obstacle{s.changedValue, s.unknownValue, s.hardArithmetic, s.data} {
		for _, x := range s.values {
			if o := find(x); f.region[x.block] && o != nil {
				return *o
			}
		}
	}
	return Obstacle{"no_progress", "found no quantity that decreases in every round"}
}

// maxRegion is the most blocks of a cycle for which conditions are sought.
const maxRegion = 1500

func (f *Focus) isHuge() bool { return len(f.inside) > maxRegion }

// IsUnmodelled reports whether the cycle holds a construct that is not modelled.
func (f *Focus) IsUnmodelled() bool {
	return slices.ContainsFunc(f.inside, func(b *block) bool {
		return slices.ContainsFunc(b.writers, func(w *value) bool { return w.in.Op == llvm.Unsupported })
	})
}

func lineOf(x *value) string {
	if x.in == nil || x.in.Pos.Line == 0 || x.block != nil && x.block.frame.function.Model {
		return ""
	}
	return fmt.Sprintf(" at line %d", x.in.Pos.Line)
}

// changedValue is the obstacle of a fixed place in memory that a write in the cycle may change.
func (s *slice) changedValue(x *value) *Obstacle {
	if x.kind != leaf || x.source != clobbered || x.cell.base != nil && s.region[x.cell.base.block] {
		return nil
	}
	name, w := cmp.Or(s.nameOf(x), "memory that it tests"), x.args[0]
	switch {
	case w.in.Op == llvm.Unsupported:
		return &Obstacle{"not_modelled", w.in.Name + lineOf(w) + " is not modelled"}
	case w.in.Op == llvm.Call:
		return &Obstacle{"call", fmt.Sprintf("the call of %s%s may change %s", s.calleeName(w), lineOf(w), name)}
	}
	return &Obstacle{"alias", fmt.Sprintf("the write%s may change %s", lineOf(w), name)}
}

func (s *Scene) calleeName(call *value) string {
	if f := call.in.Callee(); f != nil {
		return cmp.Or(f.Source, f.Name)
	}
	return cmp.Or(s.nameOf(call.args[0]), "a pointer")
}

// unknownValue is the obstacle of a value that is not modelled, or that comes from a call or from outside.
func (s *slice) unknownValue(x *value) *Obstacle {
	switch {
	case x.kind != leaf || x.in == nil:
		return nil
	case x.source == unmodelled && x.in.Name == "floating point":
		return &Obstacle{"floating_point", "it depends on floating point" + lineOf(x)}
	case x.source == unmodelled:
		return &Obstacle{"not_modelled", "it depends on " + x.in.Name + lineOf(x)}
	case x.source == result:
		return &Obstacle{"call", fmt.Sprintf("it depends on the result of %s%s", s.calleeName(x.args[0]), lineOf(x))}
	case x.source != outside:
		return nil
	case x.block.frame.function.Model:
		return &Obstacle{"outside", "it depends on the result of " + x.block.frame.outermostModel().Source}
	case x.in.Op == llvm.Call:
		callee := s.calleeName(x.args[0])
		return &Obstacle{"outside", fmt.Sprintf("it depends on the result of %s%s, which has no body", callee, lineOf(x))}
	}
	name := cmp.Or(s.nameOf(x), x.in.Name)
	return &Obstacle{"outside", fmt.Sprintf("it depends on %s%s, which comes from outside", name, lineOf(x))}
}

// outermostModel returns the function of the library that the program has called.
func (fr *frame) outermostModel() *llvm.Function {
	if fr.caller != nil && fr.caller.function.Model {
		return fr.caller.outermostModel()
	}
	return fr.function
}

// hardArithmetic is the obstacle of a product, quotient or bit operation on two variables.
func (s *slice) hardArithmetic(x *value) *Obstacle {
	isNumber := func(arg *value) bool { return arg.kind == constant }
	if x.kind != pure || x.op < llvm.Mul || x.op > llvm.Xor || !s.isCarried(x) {
		return nil
	}
	if isNumber(x.args[1]) || x.op != llvm.Div && slices.ContainsFunc(x.args, isNumber) {
		return nil
	}
	name := cmp.Or(s.nameOf(x.args[0]), s.nameOf(x.args[1]), "a value")
	return &Obstacle{"nonlinear", fmt.Sprintf("%s is combined with an unknown value by %s%s", name, operatorSigns[x.op], lineOf(x))}
}

// data is the obstacle of a read whose address moves from round to round.
func (s *slice) data(x *value) *Obstacle {
	if x.cell == nil || x.cell.base == nil || !s.region[x.cell.base.block] || s.nameOf(x) == "" {
		return nil
	}
	return &Obstacle{"data", fmt.Sprintf("it depends on %s%s, of which nothing is known", s.nameOf(x), lineOf(x.cell.read))}
}
