package lia

// This is the second phase of the simplex method. From a solution, it moves one column at a time in the
// direction that lowers the goal, until a bound stops it. With 2 * x >= 3, the goal x stops at 3/2, and so its
// minimum is given as 2.
//
// When no column can lower the goal any more, the goal's row shows that no rational solution is lower. Integer
// solutions are among those, and the goal is whole at them, so rounding up keeps the bound true.

// Minimum returns a lower bound of t: its least value over the rationals, rounded up.
// There is none if t is unbounded, the assertions are unsatisfiable, or the budget runs out.
func (s *Solver) Minimum(t Term) (Num, bool) {
	sum := s.columnsOf(t)
	if s.CheckRational() != Sat {
		return Num{}, false
	}
	s.addRow(sum)
	goal := len(s.rows) - 1
	defer func() { s.rows, s.columns = s.rows[:goal], s.columns[:len(s.columns)-1] }()
	for s.budget.Spend(1 + goal/4) {
		r := &s.rows[goal]
		entering, improves := s.entering(r, false, true)
		if !improves {
			return r.numerator.CeilDiv(r.denominator).Add(t.Const), true
		}
		if !s.advance(entering, r.coef(entering).Sign() < 0) {
			break
		}
	}
	return Num{}, false
}

// advance moves a column up or down until some bound stops it, and reports whether one does.
// Ties go to the lowest column, as Bland's rule requires.
func (t *tableau) advance(v Var, up bool) bool {
	var room, per Num // the step so far is room / per
	var stop *bound
	stopRow := -1
	if own := t.columns[v].side(up); own.set {
		stop, room, per = own, own.value.Sub(t.columns[v].value).Abs(), Int(1)
	}
	for i := range t.rows {
		r := &t.rows[i]
		k := r.coef(v)
		b := t.columns[r.basic].side((k.Sign() > 0) == up)
		if k.IsZero() || !b.set {
			continue
		}
		gap := b.value.Mul(r.denominator).Sub(r.numerator).Abs()
		order := gap.Mul(per).Cmp(room.Mul(k.Abs()))
		if stop == nil || order < 0 || order == 0 && stopRow >= 0 && r.basic < t.rows[stopRow].basic {
			stop, stopRow, room, per = b, i, gap, k.Abs()
		}
	}
	switch {
	case stop == nil:
		return false
	case stopRow < 0:
		t.move(v, stop.value)
	default:
		t.pivot(stopRow, v, stop.value)
	}
	return true
}
