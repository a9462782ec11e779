// Package facts is the knowledge base of an abstract state: linear constraints on symbolic variables.
//
// Most questions never reach the solver. A knowledge base keeps each variable's bounds (interval.go) and one
// model, which is a value for each variable that meets all the facts. It answers from those where it can
// (allow.go). Otherwise it sends the solver only the facts that are connected to the question. Copies share
// their storage.
//
// Quotients and products become variables with a definition (define.go), and a Minimiser finds the bounds of
// terms (minimum.go). Each answer "impossible" can be kept as a claim, and confirmed later without any of the
// short cuts (claim.go).
package facts

import (
	"slices"

	"halts/internal/cow"
	"halts/lia"
)

// Knowledge is a satisfiable conjunction of constraints. Copy it with Clone.
type Knowledge struct {
	*Session
	variables cow.Vector[variable]
	history   *History
}

// variable is all that is known of one variable. Its lists are shared between copies, and never change.
type variable struct {
	Interval
	value       lia.Num           // in the model
	facts       *list[*Fact]      // the facts that mention it, other than its bounds
	definitions *list[Definition] // those whose first argument starts with it
	definition  *Definition
	arbitrary   bool
}

// Fact is a constraint in normal form.
type Fact = lia.Constraint

type list[T any] struct {
	item T
	next *list[T]
}

// Session is what the knowledge bases of one goroutine share.
type Session struct {
	Budget *lia.Budget
	Claims *[]Claim // if not nil, receives each impossibility that a knowledge base reports
	GaveUp bool     // the solver has left some question open, so a model may be wrong

	marks []uint32
	mark  uint32
	queue []lia.Var
}

// New returns an empty knowledge base.
func New(session *Session) Knowledge { return Knowledge{Session: session} }

// Clone returns a copy.
func (k *Knowledge) Clone() Knowledge { return Knowledge{k.Session, k.variables.Clone(), k.history} }

// Len returns the number of variables.
func (k *Knowledge) Len() int { return k.variables.Len() }

func (k *Knowledge) at(v lia.Var) *variable { return k.variables.Peek(int(v)) }

// Fresh returns a new variable in the interval. In the model it is as close to the wish as it can be.
func (k *Knowledge) Fresh(within Interval, wish lia.Num) lia.Term {
	t := lia.Var(k.variables.Append(variable{Interval: within, value: within.nearest(wish)})).Term()
	if within.HasLow || within.HasHigh {
		k.history = &History{Subject: t, Within: within, Variables: k.Len(), Previous: k.history}
	}
	return t
}

// Arbitrary returns a new variable for a value that is not modelled.
func (k *Knowledge) Arbitrary(within Interval) lia.Term {
	t := k.Fresh(within, lia.Num{})
	k.MarkArbitrary(t.Monomials[0].Var)
	return t
}

// MarkArbitrary records that a real run need not be able to give v every value that is known of it.
func (k *Knowledge) MarkArbitrary(v lia.Var) { k.variables.Edit(int(v)).arbitrary = true }

// IsArbitrary reports whether t depends on a value that is not modelled.
func (k *Knowledge) IsArbitrary(t lia.Term) bool {
	return slices.ContainsFunc(t.Monomials, func(m lia.Monomial) bool { return k.at(m.Var).arbitrary })
}

// Range returns the bounds on t that follow from the bounds on its variables.
func (k *Knowledge) Range(t lia.Term) Interval {
	if len(t.Monomials) > 8 { // such as the sum of all inputs of a long run
		k.Budget.Spend(len(t.Monomials) / 4)
	}
	r := Between(t.Const, t.Const)
	for _, m := range t.Monomials {
		r = r.AddScaled(k.at(m.Var).Interval, m.Coef)
	}
	return r
}

// Value returns the value of t in the model.
func (k *Knowledge) Value(t lia.Term) lia.Num {
	sum := t.Const
	for _, m := range t.Monomials {
		sum = sum.Add(m.Coef.Mul(k.at(m.Var).value))
	}
	return sum
}

// Holds reports whether the model satisfies c.
func (k *Knowledge) Holds(c lia.Constraint) bool {
	return lia.Constraint{Term: lia.Constant(k.Value(c.Term)), Relation: c.Relation}.IsTrue()
}

// Simplify replaces the variables of t whose bounds meet by their values.
func (k *Knowledge) Simplify(t lia.Term) lia.Term {
	for _, m := range t.Monomials {
		if v := k.at(m.Var); v.Fixed() {
			t = t.Replace(m.Var, lia.Constant(v.Low))
		}
	}
	return t
}

// Entails reports whether c surely holds.
func (k *Knowledge) Entails(c lia.Constraint) bool {
	if c.Term.IsConst() || !k.Holds(c) {
		return c.IsTrue()
	}
	_, possible := k.Allows(c.Not())
	return !possible
}

// EntailsWithin reports whether t surely lies in the interval.
func (k *Knowledge) EntailsWithin(t lia.Term, i Interval) bool {
	return i.Has(k.Value(t)) &&
		(!i.HasLow || k.Entails(lia.GE(t, lia.Constant(i.Low)))) && (!i.HasHigh || k.Entails(lia.LE(t, lia.Constant(i.High))))
}

// Assume adds c, and reports whether the facts may still be satisfiable. If not, k must be dropped.
func (k *Knowledge) Assume(c lia.Constraint) bool {
	witness, possible := k.Allows(c)
	if possible {
		k.Add(c, witness)
	}
	return possible
}

// Add adds a constraint that Allows has found possible, or one that the model satisfies.
func (k *Knowledge) Add(c lia.Constraint, witness Witness) {
	for _, w := range witness {
		k.variables.Edit(int(w.Var)).value = w.Coef
	}
	if c.Term.IsConst() {
		return
	}
	k.history = &History{Constraint: c, Variables: k.Len(), Previous: k.history}
	k.record(lia.Constraint{Term: k.Simplify(c.Term), Relation: c.Relation}.Normal())
}

// record files a fact under each of its variables, unless their bounds can say it or it is known. Two opposite
// inequations become an equation.
func (k *Knowledge) record(c Fact) {
	switch {
	case c.Term.IsConst() || k.Range(c.Not().Term).Excludes(c.Not().Relation) && len(c.Term.Monomials) == 1:
		return
	case len(c.Term.Monomials) == 1 && k.tighten(c):
		return
	}
	opposite := c.Term.Neg()
	for l := k.at(c.Term.Monomials[0].Var).facts; l != nil; l = l.next {
		if known := l.item; known.Equal(c) {
			return
		} else if c.Relation == lia.NonNegative && known.Relation == lia.NonNegative && known.Term.Equal(opposite) {
			c = lia.Constraint{Term: c.Term, Relation: lia.Zero}.Normal()
			break
		}
	}
	for _, m := range c.Term.Monomials {
		v := k.variables.Edit(int(m.Var))
		v.facts = &list[*Fact]{&c, withoutWeaker(v.facts, c, 4)}
	}
}

// withoutWeaker drops an inequation that c tightens, if it is among the newest so many facts.
// Otherwise a loop that runs up to a symbolic bound would leave a fact in every round.
func withoutWeaker(l *list[*Fact], c Fact, depth int) *list[*Fact] {
	if l == nil || depth == 0 || c.Relation != lia.NonNegative {
		return l
	}
	if old := l.item; old.Relation == lia.NonNegative && old.Term.Parallel(c.Term) && c.Term.Const.Less(old.Term.Const) {
		return l.next
	}
	if rest := withoutWeaker(l.next, c, depth-1); rest != l.next {
		return &list[*Fact]{l.item, rest}
	}
	return l
}

// tighten records a fact about one variable in its bounds, and reports whether that says it all.
func (k *Knowledge) tighten(c Fact) bool {
	m := c.Term.Monomials[0]
	v, n := k.variables.Edit(int(m.Var)), c.Term.Const.Mul(m.Coef).Neg()
	switch {
	case c.Relation == lia.Zero:
		v.Interval = Between(n, n)
	case c.Relation == lia.NonNegative && m.Coef.Sign() > 0:
		v.Low, v.HasLow = n, true
	case c.Relation == lia.NonNegative:
		v.High, v.HasHigh = n, true
	case v.HasLow && v.Low.Equal(n):
		v.Low = n.Add(lia.Int(1))
	case v.HasHigh && v.High.Equal(n):
		v.High = n.Sub(lia.Int(1))
	default:
		return false
	}
	return true
}

// Connected returns the variables of the terms, all that facts and definitions link to them, and
// those facts. The slice of variables is good until the next question in the session.
func (k *Knowledge) Connected(terms ...lia.Term) ([]lia.Var, []Fact) {
	k.startSearch()
	for _, t := range terms {
		k.enqueue(t)
	}
	var found []Fact
	for i := 0; i < len(k.queue); i++ {
		name := k.queue[i]
		v := k.at(name)
		if v.HasLow || v.HasHigh {
			found = v.appendConstraints(found, name.Term())
		}
		for l := v.facts; l != nil; l = l.next {
			k.enqueue(l.item.Term)
			if l.item.Term.Monomials[0].Var == name {
				found = append(found, *l.item)
			}
		}
		if d := v.definition; d != nil {
			k.enqueue(d.Left)
			k.enqueue(d.Right)
		}
	}
	k.Budget.Spend(len(found))
	return k.queue, found
}

// HasOnlyBounds reports whether nothing but bounds is known of v.
func (k *Knowledge) HasOnlyBounds(v lia.Var) bool { return k.at(v).facts == nil }

// startSearch empties the queue of variables. A new mark unmarks all of them at once.
func (k *Knowledge) startSearch() {
	k.mark, k.queue = k.mark+1, k.queue[:0]
	if len(k.marks) < k.Len() {
		k.marks = make([]uint32, 2*k.Len())
	}
}

func (k *Knowledge) enqueue(t lia.Term) {
	for _, m := range t.Monomials {
		if k.marks[m.Var] != k.mark {
			k.marks[m.Var] = k.mark
			k.queue = append(k.queue, m.Var)
		}
	}
}

// Variables returns every variable.
func (k *Knowledge) Variables() []lia.Term {
	terms := make([]lia.Term, k.Len())
	for v := range terms {
		terms[v] = lia.Var(v).Term()
	}
	return terms
}

// All returns every fact.
func (k *Knowledge) All() []Fact {
	_, all := k.Connected(k.Variables()...)
	return all
}
