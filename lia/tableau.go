package lia

// This is the simplex method with bounds of Dutertre and de Moura, "A Fast Linear-Arithmetic Solver for
// DPLL(T)" (CAV 2006). Each row gives one column, which is called basic, as a sum of others. Those others
// always lie within their bounds. While a basic column does not, it is set to the bound that it breaks, and
// changes roles with a column of its row that has room to move. That is a pivot.
//
//	s = x + y,  s >= 3,  x <= 1,  y <= 1
//
// Here x and y end at their upper bounds, and s is still too low. The row and those three bounds are then a
// proof that there is no solution, and they are reported as the conflict. A pivot only rewrites the equations
// into equivalent ones, in exact arithmetic, so both answers are right.

import "slices"

// tableau is the rows and bounds of a problem. Its variables, the columns, have numbers of their own.
//
// All bounds are integers, and a column that is not basic is at one of them or has never moved. So it has an
// integer value, and a row needs just one denominator.
type tableau struct {
	columns  []column
	rows     []row
	conflict []int
	budget   *Budget

	triedFloats bool
}

type column struct {
	value     Num // if it is not basic
	low, high bound
	row       int // where it is basic, or -1
}

type bound struct {
	value  Num
	set    bool
	reason int // the assertion that it comes from
}

// row says that denominator * basic is the sum of the entries, which is worth numerator.
type row struct {
	basic       Var
	entries     []Monomial
	denominator Num // positive
	numerator   Num
}

func (c *column) side(upper bool) *bound {
	if upper {
		return &c.high
	}
	return &c.low
}

// canMove reports whether a column that is not basic has room upwards, or downwards.
func (c *column) canMove(up bool) bool { return !c.side(up).set || !c.side(up).value.Equal(c.value) }

func (r *row) coef(v Var) Num {
	low, high := 0, len(r.entries)
	for low < high {
		if middle := (low + high) / 2; r.entries[middle].Var < v {
			low = middle + 1
		} else {
			high = middle
		}
	}
	if low < len(r.entries) && r.entries[low].Var == v {
		return r.entries[low].Coef
	}
	return Num{}
}

func (t *tableau) addColumn() Var {
	t.columns = append(t.columns, column{row: -1})
	return Var(len(t.columns) - 1)
}

// addRow returns a new basic column that equals a sum of columns.
func (t *tableau) addRow(sum []Monomial) Var {
	r := row{basic: t.addColumn(), entries: sum, denominator: Int(1)}
	for _, m := range sum {
		if i := t.columns[m.Var].row; i >= 0 {
			r.substitute(&t.rows[i])
		}
	}
	t.evaluate(&r)
	t.columns[r.basic].row = len(t.rows)
	t.rows = append(t.rows, r)
	return r.basic
}

func (t *tableau) evaluate(r *row) {
	r.numerator = Num{}
	for _, m := range r.entries {
		r.numerator = r.numerator.Add(m.Coef.Mul(t.columns[m.Var].value))
	}
}

// substitute replaces the basic column of another row by its entries, and reports whether r had it.
func (r *row) substitute(other *row) bool {
	k := r.coef(other.basic)
	if k.IsZero() {
		return false
	}
	scale, rest := other.denominator, r.entries
	out := make([]Monomial, 0, len(rest)+len(other.entries)-1)
	keep := func(m Monomial) {
		if m.Var != other.basic {
			out = append(out, Monomial{m.Var, m.Coef.Mul(scale)})
		}
	}
	for _, m := range other.entries {
		for ; len(rest) > 0 && rest[0].Var < m.Var; rest = rest[1:] {
			keep(rest[0])
		}
		m.Coef = m.Coef.Mul(k)
		if len(rest) > 0 && rest[0].Var == m.Var {
			m.Coef, rest = m.Coef.Add(rest[0].Coef.Mul(scale)), rest[1:]
		}
		if !m.Coef.IsZero() {
			out = append(out, m)
		}
	}
	for _, m := range rest {
		keep(m)
	}
	r.entries, r.denominator = out, r.denominator.Mul(scale)
	r.cancel()
	return true
}

// cancel divides the entries and the denominator by their common factor. The numerator is left to evaluate.
func (r *row) cancel() {
	common := r.denominator
	for i := 0; i < len(r.entries) && !common.Is(1); i++ {
		common = common.GCD(r.entries[i].Coef)
	}
	if !common.Is(1) {
		for i := range r.entries {
			r.entries[i].Coef = r.entries[i].Coef.Quo(common)
		}
		r.denominator = r.denominator.Quo(common)
	}
}

// move gives a column that is not basic another value.
func (t *tableau) move(v Var, value Num) {
	step := value.Sub(t.columns[v].value)
	t.columns[v].value = value
	for i := range t.rows {
		if r := &t.rows[i]; !r.coef(v).IsZero() {
			r.numerator = r.numerator.Add(r.coef(v).Mul(step))
		}
	}
}

// pivot makes the entering column basic in row i, and leaves that row's basic column at the value.
func (t *tableau) pivot(i int, entering Var, value Num) {
	r := &t.rows[i]
	leaving, k := r.basic, r.coef(entering)
	sign := Int(int64(k.Sign()))
	entries := make([]Monomial, 0, len(r.entries))
	for _, m := range r.entries {
		if m.Var != entering {
			entries = append(entries, Monomial{m.Var, m.Coef.Mul(sign).Neg()})
		}
	}
	at, _ := slices.BinarySearchFunc(entries, leaving, func(m Monomial, v Var) int { return int(m.Var - v) })
	entries = slices.Insert(entries, at, Monomial{leaving, r.denominator.Mul(sign)})
	*r = row{basic: entering, entries: entries, denominator: k.Abs()}
	t.columns[leaving].row, t.columns[leaving].value = -1, value
	t.columns[entering].row = i
	t.evaluate(r)
	work := len(t.rows) / 8
	for j := range t.rows {
		if other := &t.rows[j]; j != i && other.substitute(r) {
			t.evaluate(other)
			work += 1 + len(other.entries)*(1+other.numerator.BitLen()/16)/4
		}
	}
	t.budget.Spend(2 + work)
}

// violated returns the bound that a row's value is beyond, or nil, and whether it is the upper one.
func (t *tableau) violated(r *row) (*bound, bool) {
	switch c := &t.columns[r.basic]; {
	case c.low.set && r.numerator.Less(c.low.value.Mul(r.denominator)):
		return &c.low, false
	case c.high.set && c.high.value.Mul(r.denominator).Less(r.numerator):
		return &c.high, true
	}
	return nil, false
}

// repair pivots until all bounds hold over the rationals. At first it keeps the rows short. Then it
// turns to Bland's rule, which cannot cycle.
func (t *tableau) repair() Result {
	for pivots := 0; !t.budget.Exhausted(); pivots++ {
		if !t.triedFloats && t.suitsFloats() {
			t.triedFloats = true
			t.followFloats()
		}
		bland := pivots > 20+2*len(t.rows)
		worst := t.brokenRow(bland)
		if worst < 0 {
			return Sat
		}
		r := &t.rows[worst]
		b, tooHigh := t.violated(r)
		entering, found := t.entering(r, !tooHigh, bland)
		if !found {
			t.explain(r, b, tooHigh)
			return Unsat
		}
		t.pivot(worst, entering, b.value)
	}
	return Unknown
}

// brokenRow returns the shortest row that breaks a bound, or by Bland's rule that of the lowest column; or -1.
func (t *tableau) brokenRow(bland bool) int {
	best := -1
	for i := range t.rows {
		r := &t.rows[i]
		if best < 0 || bland && r.basic < t.rows[best].basic || !bland && len(r.entries) < len(t.rows[best].entries) {
			if b, _ := t.violated(r); b != nil {
				best = i
			}
		}
	}
	return best
}

// explain sets the conflict to the bound that a row breaks, and those that keep its columns from moving.
func (t *tableau) explain(r *row, broken *bound, tooHigh bool) {
	t.conflict = append(t.conflict[:0], broken.reason)
	for _, m := range r.entries {
		t.conflict = append(t.conflict, t.columns[m.Var].side((m.Coef.Sign() > 0) != tooHigh).reason)
	}
}

// entering returns a column that can move the row's value up, or down. It prefers a small
// coefficient, which keeps values integral, and then a column with few bounds.
func (t *tableau) entering(r *row, up, first bool) (best Var, found bool) {
	least := 0
	for _, m := range r.entries {
		c := &t.columns[m.Var]
		if !c.canMove((m.Coef.Sign() > 0) == up) {
			continue
		}
		if first {
			return m.Var, true
		}
		cost := m.Coef.BitLen()
		if c.low.set || c.high.set {
			cost += 2
		}
		if !found || cost < least {
			best, least, found = m.Var, cost, true
		}
	}
	return best, found
}

// fraction returns the value of a column.
func (t *tableau) fraction(v Var) (numerator, denominator Num) {
	if c := &t.columns[v]; c.row < 0 {
		return c.value, Int(1)
	}
	r := &t.rows[t.columns[v].row]
	return r.numerator, r.denominator
}
