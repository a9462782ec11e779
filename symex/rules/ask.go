package rules

import (
	"halts/lia"
	"halts/llvm"
	"halts/state"
)

// These are the rules for contracts: what a check asks about memory, and what is special about a block
// that stands for a range which a caller has lent (llvm.Loan).

// ask executes an Arbitrary instruction that has a meaning.
func (m *Machine) ask(in *llvm.Instr) state.Value {
	p, a := m.path, m.argument(0)
	var o state.Object
	if a.Base.IsObject() {
		o = *p.Object(a.Base)
	}
	isLive := a.Base.IsObject() && !o.Dead && o.Kind != state.Function
	switch {
	case in.Ask == llvm.SameBlock:
		return m.sameBlock(a, m.argument(1))
	case in.Ask == llvm.Overlaps:
		return m.overlaps(a, m.number(1), m.argument(2), m.number(3))
	case in.Ask == llvm.IsLent:
		return truth(o.Loan == in.Loan)
	case in.Ask == llvm.Within:
		return state.Int(a.Term)
	case in.Ask == llvm.Resize:
		p.Edit(a.Base).Size = p.Knowledge.Simplify(m.number(1))
		return state.Value{}
	case in.Ask == llvm.Outlives:
		return truth(a.Base == state.Unknown || o.Loan != nil || o.Kind == state.Global)
	case a.Base == state.Unknown || o.Kind == state.Global && o.Global.Size < 0 || m.handlerMayFree(&o):
		return p.ArbitraryValue(llvm.Bool)
	case in.Ask == llvm.Freeable:
		return truth(isLive && isFreeable(&o) && m.decide(lia.EQ(a.Term, lia.Term{})))
	case in.Ask == llvm.CanWrite && (o.IsConstant() || o.Loan != nil && o.Loan.ReadOnly):
		return truth(false)
	}
	return truth(isLive && m.test(lia.GE(a.Term, lia.Term{})) && m.test(lia.LE(a.Term.Add(m.number(1)), o.Size)))
}

func isFreeable(o *state.Object) bool {
	return o.Kind == state.Heap && (o.Loan == nil || o.Loan.Freeable)
}

// sameBlock answers whether two pointers are into one block. Two loans are two objects here, and may still be
// parts of one block of the caller.
func (m *Machine) sameBlock(a, b state.Value) state.Value {
	if a.Base == b.Base && (a.Base.IsObject() || a.Base == state.None) {
		return truth(true)
	}
	if a.Base.IsObject() && b.Base.IsObject() {
		x, y := m.path.Object(a.Base), m.path.Object(b.Base)
		if !mayShare(x, y) || x.Loan != nil && x.Loan.Freeable || y.Loan != nil && y.Loan.Freeable {
			return truth(false)
		}
	} else if a.Base == state.None && m.isInside(b) || b.Base == state.None && m.isInside(a) {
		return truth(false)
	}
	return m.path.ArbitraryValue(llvm.Bool)
}

// overlaps answers whether two ranges of bytes overlap.
func (m *Machine) overlaps(a state.Value, sizeA lia.Term, b state.Value, sizeB lia.Term) state.Value {
	holds := func(v state.Value, size lia.Term) bool {
		o := m.path.Object(v.Base)
		return o.Loan == nil || m.decide(lia.GE(v.Term, lia.Term{})) && m.decide(lia.LE(v.Term.Add(size), o.Size))
	}
	switch {
	case comparable(a, b):
		return truth(m.decide(lia.LT(a.Term, b.Term.Add(sizeB))) && m.decide(lia.LT(b.Term, a.Term.Add(sizeA))))
	case a.Base == state.None || b.Base == state.None:
		return truth(false)
	case a.Base.IsObject() && b.Base.IsObject():
		x, y := m.path.Object(a.Base), m.path.Object(b.Base)
		if !mayShare(x, y) || !mayOverlap(x, y) && holds(a, sizeA) && holds(b, sizeB) {
			return truth(false)
		}
	}
	return m.path.ArbitraryValue(llvm.Bool)
}

// mayShare reports whether two objects may be parts of one block.
func mayShare(x, y *state.Object) bool {
	return x.Loan != nil && (y.Loan != nil || y.Kind == state.Global) || y.Loan != nil && x.Kind == state.Global
}

// mayOverlap reports whether two objects may have a byte in common.
func mayOverlap(x, y *state.Object) bool {
	return mayShare(x, y) && (x.Loan == nil || !x.Loan.Apart[y.Loan])
}
