package lia

// A Solver turns each constraint into a bound on one column of a tableau (tableau.go). A sum of several
// variables gets a column of its own, its slack:
//
//	x + y <= 5   becomes   s = x + y,  with the bound s <= 5
//
// The rows only define the slacks, so they are true whatever is asserted. Taking an assertion back therefore
// only restores a bound, and the next question starts from the last solution. That is what makes many similar
// questions cheap.

import "slices"

// Result is the answer to a question of satisfiability.
type Result uint8

// The results. Unknown says that the budget ran out, or that the methods did not reach.
const (
	Unknown Result = iota
	Sat
	Unsat
)

func (r Result) String() string { return [...]string{"unknown", "sat", "unsat"}[r] }

// Solver answers many questions about a growing and shrinking set of assertions.
type Solver struct {
	tableau
	rational bool // the variables are not integers, so constraints are not tightened

	assertions []Constraint
	unequal    []disequation
	variables  []Var // that have a column, in increasing order
	columnOf   []Var // for each of those
	slacks     map[uint64]slack
	changes    []change
	levels     []level
	failed     []int // the assertions that contradict each other outright, if any
	model      Model
}

// slack is a column that stands for a sum.
type slack struct {
	sum    Term
	column Var
}

// disequation is a value that a column must not have. The simplex method ignores it, and branch and bound
// splits on it.
type disequation struct {
	column Var
	value  Num
}

// change is a bound as it was.
type change struct {
	column Var
	upper  bool
	before bound
}

// level is what Push remembers: the lengths of the solver's lists, and its failure so far.
type level struct {
	assertions, unequal, changes int
	failed                       []int
}

// NewSolver returns a solver without assertions.
func NewSolver(budget *Budget) *Solver { return &Solver{tableau: tableau{budget: budget}} }

// Push marks the point that Pop goes back to.
func (s *Solver) Push() {
	s.levels = append(s.levels, level{len(s.assertions), len(s.unequal), len(s.changes), s.failed})
}

// Pop takes back all assertions since the last Push.
func (s *Solver) Pop() {
	l := s.levels[len(s.levels)-1]
	for _, c := range slices.Backward(s.changes[l.changes:]) {
		*s.columns[c.column].side(c.upper) = c.before
	}
	s.assertions = s.assertions[:l.assertions]
	s.unequal = s.unequal[:l.unequal]
	s.changes = s.changes[:l.changes]
	s.levels, s.failed = s.levels[:len(s.levels)-1], l.failed
}

// Assert adds a constraint.
func (s *Solver) Assert(c Constraint) {
	reason := len(s.assertions)
	s.assertions = append(s.assertions, c)
	if !s.rational {
		c = c.Normal()
	}
	if c.Term.IsConst() {
		if c.IsFalse() && s.failed == nil {
			s.failed = []int{reason}
		}
		return
	}
	// The constraint compares a column with a number, from below unless it is turned round.
	sum, limit, turned := c.Term.Linear(), c.Term.Const.Neg(), c.Term.Monomials[0].Coef.Sign() < 0
	if turned {
		sum, limit = sum.Neg(), c.Term.Const
	}
	switch v := s.columnFor(sum); c.Relation {
	case NonZero:
		s.unequal = append(s.unequal, disequation{v, limit})
	case Zero:
		s.limit(v, !turned, limit, reason)
		fallthrough
	default:
		s.limit(v, turned, limit, reason)
	}
}

// limit adds an upper or a lower bound to a column.
func (s *Solver) limit(v Var, upper bool, value Num, reason int) {
	c := &s.columns[v]
	beyond := func(n Num) bool { return upper && value.Less(n) || !upper && n.Less(value) }
	own, opposite := c.side(upper), c.side(!upper)
	switch {
	case s.failed != nil || own.set && !beyond(own.value):
	case opposite.set && beyond(opposite.value):
		s.failed = []int{reason, opposite.reason}
	default:
		s.changes = append(s.changes, change{v, upper, *own})
		*own = bound{value, true, reason}
		if c.row < 0 && beyond(c.value) {
			s.move(v, value)
		}
	}
}

func (s *Solver) variableColumn(v Var) Var {
	i, known := slices.BinarySearch(s.variables, v)
	if !known {
		s.variables, s.columnOf = slices.Insert(s.variables, i, v), slices.Insert(s.columnOf, i, s.addColumn())
	}
	return s.columnOf[i]
}

func (s *Solver) columnsOf(t Term) []Monomial {
	sum := make([]Monomial, len(t.Monomials))
	for i, m := range t.Monomials {
		sum[i] = Monomial{s.variableColumn(m.Var), m.Coef}
	}
	return Sum(sum, Num{}).Monomials
}

// columnFor returns the column that equals a sum of variables, and adds it if there is none.
func (s *Solver) columnFor(sum Term) Var {
	if v, isVariable := sum.AsVar(); isVariable {
		return s.variableColumn(v)
	}
	hash := sum.Hash(0)
	if known := s.slacks[hash]; known.sum.Equal(sum) {
		return known.column
	}
	if s.slacks == nil {
		s.slacks = map[uint64]slack{}
	}
	s.budget.Spend(1)
	s.slacks[hash] = slack{sum, s.addRow(s.columnsOf(sum))}
	return s.slacks[hash].column
}

// CheckRational decides the assertions over the rationals, without their disequations.
func (s *Solver) CheckRational() Result {
	if s.failed != nil {
		s.conflict = append(s.conflict[:0], s.failed...)
		return Unsat
	}
	return s.repair()
}

// Check decides the assertions over the integers.
func (s *Solver) Check() Result {
	if result := s.CheckRational(); result != Sat {
		record(s.assertions, result)
		return result
	}
	nodes := quickNodes
	result := s.branch(&nodes)
	if result == Unknown {
		s.model, result = solve(s.assertions, s.budget)
	}
	if result == Unsat {
		s.conflict = s.conflict[:0]
		for i := range s.assertions {
			s.conflict = append(s.conflict, i)
		}
	}
	record(s.assertions, result)
	return result
}

// Model returns the solution that Check has found.
func (s *Solver) Model() Model { return s.model }

// Conflict returns, after Unsat, the places of assertions that contradict each other.
func (s *Solver) Conflict() []int { return slices.Compact(slices.Sorted(slices.Values(s.conflict))) }

// Entails reports whether the assertions surely imply c.
func (s *Solver) Entails(c Constraint) bool {
	s.Push()
	defer s.Pop()
	s.Assert(c.Not())
	return s.Check() == Unsat
}

// RationalModel returns the solution that CheckRational has found, over one denominator.
func (s *Solver) RationalModel() (numerators Model, denominator Num) {
	denominator = Int(1)
	for _, v := range s.columnOf {
		n, d := s.fraction(v)
		d = d.Quo(n.GCD(d))
		denominator = denominator.Mul(d.Quo(d.GCD(denominator)))
	}
	if len(s.variables) > 0 {
		numerators = make(Model, s.variables[len(s.variables)-1]+1)
	}
	for i, v := range s.variables {
		n, d := s.fraction(s.columnOf[i])
		numerators[v] = n.Mul(denominator).Quo(d)
	}
	return numerators, denominator
}

// SolveRational solves equations and inequations over the rationals.
func SolveRational(constraints []Constraint, budget *Budget) (numerators Model, denominator Num, result Result) {
	s := NewSolver(budget)
	s.rational = true
	for _, c := range constraints {
		s.Assert(c)
	}
	result = s.CheckRational()
	if result == Sat {
		numerators, denominator = s.RationalModel()
	}
	return numerators, denominator, result
}
