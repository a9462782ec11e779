package rules

// Two numbers, or two pointers into one object, compare as their terms do, and the path forks on the result. Of
// pointers into different objects little is known, since the state does not say where objects lie:
//
//	int a[2], b[2];
//	&a[1] == &b[0]   // false, since both are inside their objects
//	&a[2] == &b[0]   // may go either way: b may start where a ends
//
// Whenever the result is not certain it is an arbitrary truth value, so both branches are followed.

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/shrink"
	"halts/state"
)

func truth(holds bool) state.Value {
	if holds {
		return state.Int(lia.Const(1))
	}
	return state.Value{}
}

func (m *Machine) compare(in *llvm.Instr) state.Value {
	a, b := m.argument(0), m.argument(1)
	if !comparable(a, b) {
		if (in.Op == llvm.Equal || in.Op == llvm.NotEqual) && (m.apart(a, b) || m.apart(b, a)) {
			return truth(in.Op == llvm.NotEqual)
		}
		return m.path.ArbitraryValue(llvm.Bool)
	}
	if in.Op >= llvm.Less && in.Args[0].Type.Kind == llvm.Integer && (m.mayHaveWrapped(a) || m.mayHaveWrapped(b)) {
		return m.path.ArbitraryValue(llvm.Bool)
	}
	// A fork costs nothing more if a branch follows, and one side ends at once if an assumption does.
	rest := m.path.Block.Instrs[m.path.Index+1:]
	isFree := len(rest) == 1 || assumes(rest, in.Dst)
	if !isFree && !m.maySplit() && !a.Term.Sub(b.Term).IsConst() {
		return m.path.ArbitraryValue(llvm.Bool)
	}
	relation := [...]func(a, b lia.Term) lia.Constraint{lia.EQ, lia.NE, lia.LT, lia.LE}[in.Op-llvm.Equal]
	return truth(m.test(relation(a.Term, b.Term)))
}

// assumes reports whether some code starts by assuming a register, perhaps after conversions and tests for 0.
func assumes(code []*llvm.Instr, r llvm.Reg) bool {
	next := code[0]
	switch {
	case len(next.Args) == 0 || next.Args[0].Kind != llvm.IsRegister || next.Args[0].Reg != r:
		return false
	case next.Op == llvm.Convert || next.Op == llvm.Copy || next.Op == llvm.NotEqual && next.Args[1].Kind == llvm.IsConstant:
		return assumes(code[1:], next.Dst)
	}
	return next.Op == llvm.Assume
}

// comparable reports whether two values compare as their terms do.
func comparable(a, b state.Value) bool {
	return a.Base.IsAddress() && b.Base.IsAddress() || a.Base == b.Base && a.Base.IsObject()
}

// test decides a condition of the program, and notes it as a guard.
func (m *Machine) test(c lia.Constraint) bool {
	holds := m.decide(c)
	if c.Term.IsConst() || m.Mode != Abstract {
		return holds
	}
	if !holds {
		c = c.Not()
	}
	if c.Relation == lia.NonZero {
		c = m.sideOf(c.Term)
	}
	m.path.guards = &guard{c, m.path.guards}
	return holds
}

// sideOf returns t > 0 or t < 0, whichever the model has, for a term that is not 0. Unlike i != n, the guard
// i < n suggests a bound to a merge. It becomes a fact only if it follows.
func (m *Machine) sideOf(t lia.Term) lia.Constraint {
	k, side := &m.path.Knowledge, lia.GT(t, lia.Term{})
	if m.Thorough && m.maySplit() {
		m.decide(side)
	}
	if !k.Holds(side) {
		side = lia.LT(t, lia.Term{})
	}
	if k.Entails(side) {
		k.Add(side, nil)
	}
	return side
}

// apart reports whether a, which is no plain address, surely differs from b. The end of one object
// may be the start of the next, and an object that has ended may lie where a new one does.
func (m *Machine) apart(a, b state.Value) bool {
	switch {
	case a.Base.IsAddress() || a.Base == state.Wild || b.Base == state.Wild:
		return false
	case b.Base.IsAddress() && m.decide(lia.EQ(b.Term, lia.Term{})):
		return m.isNotNull(a)
	case b.Base == state.Unknown:
		return m.isInside(a) && !m.path.Object(a.Base).Escaped && m.path.Object(a.Base).Loan == nil
	}
	return m.isInside(a) && m.isInside(b) && !mayOverlap(m.path.Object(a.Base), m.path.Object(b.Base))
}

// isNotNull reports whether v lies in its object or at its end. Any further, it may be null: an
// address that has become an integer can be counted down.
func (m *Machine) isNotNull(v state.Value) bool {
	var size lia.Term
	if v.Base.IsObject() {
		o := m.path.Object(v.Base)
		size = o.Size
		if o.Loan != nil && !(o.Loan.NotNull && v.Term.Is(0)) { // an empty range may be anywhere
			return m.decide(lia.GT(size, lia.Term{})) && m.decide(lia.GE(v.Term, lia.Term{})) && m.decide(lia.LE(v.Term, size))
		}
	}
	holds := m.path.Knowledge.Entails
	if m.Mode != Abstract {
		holds = m.decide
	}
	return v.Term.Is(0) || holds(lia.GE(v.Term, lia.Term{})) && holds(lia.LE(v.Term, size))
}

// isInside reports whether v surely points at a byte of a live object, or at a function.
func (m *Machine) isInside(v state.Value) bool {
	if !v.Base.IsObject() {
		return false
	}
	o, k := m.path.Object(v.Base), &m.path.Knowledge
	isFunction := v.Term.Is(0) && o.Kind == state.Function
	return !o.Dead && (isFunction || k.Entails(lia.GE(v.Term, lia.Term{})) && k.Entails(lia.LT(v.Term, o.Size)))
}

// distance returns a - b in bytes.
func (m *Machine) distance(a, b state.Value) state.Value {
	if comparable(a, b) {
		return state.Int(a.Term.Sub(b.Term))
	}
	// Adding the distance to b gives an address in the object of a.
	m.path.Escape(a.Base)
	m.path.Escape(b.Base)
	return m.path.ArbitraryValue(m.instr.Type)
}

// chooseCase returns the successor that a Switch takes, by binary search.
func (m *Machine) chooseCase(in *llvm.Instr) int {
	value := m.path.Knowledge.Simplify(m.number(0))
	if value.IsConst() {
		return shrink.CaseOf(in, value.Const)
	}
	cases := slices.SortedFunc(slices.Values(in.Cases), func(a, b llvm.Range) int { return a.Low.Cmp(b.Low) })
	for len(cases) > 0 {
		switch middle := len(cases) / 2; {
		case m.test(lia.LT(value, lia.Constant(cases[middle].Low))):
			cases = cases[:middle]
		case m.test(lia.GT(value, lia.Constant(cases[middle].High))):
			cases = cases[middle+1:]
		default:
			return shrink.CaseOf(in, cases[middle].Low)
		}
	}
	return len(in.Cases)
}
