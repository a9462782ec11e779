package lia

// Branch and bound gets from rational solutions to integer ones. If the simplex method gives x = 5/2, it tries
// x <= 2 and then x >= 3. A disequation x != 4 that the solution breaks is split into x <= 3 and x >= 5
// likewise.
//
// No integer solution lies between the two sides, so the problem is unsatisfiable if both are. The search need
// not end by itself, which is why it has a limit and may answer Unknown.

// The most nodes of branch and bound before other methods are tried, and when they are used up.
const (
	quickNodes = 24
	lastNodes  = 300
)

// branch looks for an integer solution, and takes each split off the count of nodes.
func (s *Solver) branch(nodes *int) Result {
	if result := s.CheckRational(); result != Sat {
		return result
	}
	v, below, above, found := s.split()
	if !found {
		s.model, _ = s.RationalModel()
		return Sat
	}
	*nodes--
	if *nodes < 0 || !s.budget.Spend(2) {
		return Unknown
	}
	result := Unsat
	downFirst := above.Sign() > 0 && below.Sign() >= 0 // towards 0
	for _, upper := range [2]bool{downFirst, !downFirst} {
		s.Push()
		if upper {
			s.limit(v, true, below, -1)
		} else {
			s.limit(v, false, above, -1)
		}
		side := s.branch(nodes)
		s.Pop()
		if side == Sat {
			return Sat
		} else if side == Unknown {
			result = Unknown
		}
	}
	return result
}

// split returns a column whose value cannot stay, and the nearest values that it may have.
// A large denominator marks a quotient, and the other variables mostly follow once that is whole.
func (s *Solver) split() (column Var, below, above Num, found bool) {
	var largest Num
	for _, v := range s.columnOf {
		if n, d := s.fraction(v); largest.Less(d) && !d.Is(1) && !n.Rem(d).IsZero() {
			column, below, largest, found = v, n.FloorDiv(d), d, true
		}
	}
	if found {
		return column, below, below.Add(Int(1)), true
	}
	for _, u := range s.unequal {
		if n, d := s.fraction(u.column); n.Equal(u.value.Mul(d)) {
			return u.column, u.value.Sub(Int(1)), u.value.Add(Int(1)), true
		}
	}
	return 0, Num{}, Num{}, false
}
