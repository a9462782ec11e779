package cost

import (
	"cmp"
	"fmt"
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/outline"
	"halts/state/facts"
	"halts/symex"
)

// This file reads a Most from the graph of an outline that counts the rounds of a cycle (outline/count.go). A
// gauge is a block of such an outline at which the count is read, together with the values that some variables had
// when the cycle was entered. For
//
//	for (i = 0; i < n; i++)
//
// the state at the gauge may say k = i + 1 and 0 <= i < n of the count k. Projected onto k and n, that gives k <=
// n.
//
// The projection only proposes. A number or a formula is kept if the solver shows that every state at every gauge
// entails it. Those states cover all runs of the outline, and so all runs of the cycle.

// reading is a state at a gauge.
type reading struct {
	*facts.Knowledge
	terms []lia.Term // of the count, and then of the entering values
}

// Read returns what the graph of a counting outline shows at its gauges. The solver confirms each part.
func Read(g *symex.Graph, o *outline.Counting, budget *lia.Budget) Most {
	readings, ok := readingsOf(g, o)
	if !ok {
		return Most{}
	}
	most := Most{Number: lia.Int(o.Least), HasNumber: true}
	for _, r := range readings {
		least, isBounded := r.Minimiser().Minimum(r.terms[0].Neg())
		isBounded = isBounded && least.BitLen() <= maxBits && r.Entails(lia.LE(r.terms[0], lia.Constant(least.Neg())))
		most = most.Or(Most{Number: least.Neg(), HasNumber: isBounded})
	}
	for _, l := range limitsOf(readings, o, budget) {
		if !slices.ContainsFunc(readings, func(r reading) bool { return !r.Entails(lia.Constraint{Term: l.Apply(r.terms)}) }) {
			most.Formula, most.byTypes = formulaOf(l, o)
			most.limit = &limit{l, o.Entering, o.Least}
			break
		}
	}
	return most
}

// readingsOf returns the states at all gauges. It fails if one has a pointer into an object in place of a number.
func readingsOf(g *symex.Graph, o *outline.Counting) (readings []reading, ok bool) {
	for _, gauge := range o.Gauges {
		for _, n := range g.Nodes {
			if n.Block != gauge.Block() || n.Forward != nil {
				continue
			}
			r := reading{Knowledge: new(n.State.Knowledge.Clone())}
			for _, register := range gauge.Registers() {
				v := n.State.Registers.Get(int(register))
				if !v.Base.IsAddress() {
					return nil, false
				}
				r.terms = append(r.terms, v.Term)
			}
			readings = append(readings, r)
		}
	}
	return readings, true
}

// limitsOf returns terms that may be not negative at all gauges, the simplest and lowest first. Their variable 0
// is the count, and has a negative coefficient.
func limitsOf(readings []reading, o *outline.Counting, budget *lia.Budget) (limits []lia.Term) {
	for _, r := range readings[max(0, len(readings)-2):] {
		for _, c := range r.projected(budget) {
			if c.Relation == lia.Zero && c.Term.Coef(0).Sign() > 0 {
				c.Term = c.Term.Neg()
			}
			if c.Relation != lia.NonZero && c.Term.Coef(0).Sign() < 0 && isReadable(c.Term, o) {
				limits = append(limits, c.Term)
			}
		}
	}
	slices.SortStableFunc(limits, func(s, t lia.Term) int {
		// Both are scaled to one coefficient of the count.
		s, t = s.Scale(t.Coef(0).Neg()), t.Scale(s.Coef(0).Neg())
		return cmp.Or(cmp.Compare(len(s.Monomials), len(t.Monomials)), steepness(s).Cmp(steepness(t)), s.Const.Cmp(t.Const))
	})
	return limits
}

// steepness tells how fast a limit grows with its variables. Of n and (n + 3) / 4, the flatter one is exact.
func steepness(limit lia.Term) (sum lia.Num) {
	for _, m := range limit.Monomials[1:] {
		sum = sum.Add(m.Coef.Abs())
	}
	return sum
}

// projected returns what the state says of its terms, with a variable for each.
func (r reading) projected(budget *lia.Budget) []lia.Constraint {
	n := len(r.terms)
	shifted := make([]lia.Term, r.Len())
	for v := range shifted {
		shifted[v] = lia.Var(v + n).Term()
	}
	var known []lia.Constraint
	for _, c := range r.All() {
		known = append(known, lia.Constraint{Term: c.Term.Apply(shifted), Relation: c.Relation})
	}
	for i, t := range r.terms {
		known = append(known, lia.EQ(lia.Var(i).Term(), t.Apply(shifted)))
	}
	return lia.Project(known, func(v lia.Var) bool { return int(v) < n }, budget)
}

// isReadable reports whether a limit has a variable, owes nothing to the range of a type, and has pointers only in differences.
func isReadable(limit lia.Term, o *outline.Counting) bool {
	var pointers lia.Num
	for _, m := range limit.Monomials[1:] {
		if o.Entering[m.Var-1].Type.Kind == llvm.Pointer {
			pointers = pointers.Add(m.Coef)
		}
	}
	return len(limit.Monomials) > 1 && limit.Const.BitLen() <= 24 && pointers.IsZero()
}

// formulaOf solves a limit for the count. It also returns the greatest value of that.
func formulaOf(limit lia.Term, o *outline.Counting) (formula string, byTypes lia.Num) {
	divisor, rest := limit.Coef(0).Neg(), limit.Replace(0, lia.Term{})
	values := facts.Between(rest.Const, rest.Const)
	for _, m := range rest.Monomials {
		t := o.Entering[m.Var-1].Type
		values = values.AddScaled(facts.Between(t.Min(), t.Max()), m.Coef)
	}
	formula = rest.Format(func(v lia.Var) string {
		entering := o.Entering[v-1]
		if entering.Type.Kind == llvm.Pointer {
			return inBytes(entering.Name, entering.Shape)
		}
		return entering.Name
	})
	if _, isVariable := rest.AsVar(); !divisor.Is(1) && isVariable {
		formula = fmt.Sprintf("%s / %s", formula, divisor)
	} else if !divisor.Is(1) {
		formula = fmt.Sprintf("(%s) / %s", formula, divisor)
	}
	if values.Low.FloorDiv(divisor).Less(lia.Int(o.Least)) || o.MayLeaveTypes() {
		formula = fmt.Sprintf("max(%d, %s)", o.Least, formula)
	}
	return formula, values.High.FloorDiv(divisor)
}
