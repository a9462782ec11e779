package lia

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// numbers are mostly at the edges of int64, where promotion happens.
var numbers = rapid.Custom(func(t *rapid.T) *big.Int {
	edge := rapid.SampledFrom([]int64{0, 1, -1, 1 << 31, 1 << 32, -1 << 32, math.MaxInt64, math.MinInt64}).Draw(t, "edge")
	n := big.NewInt(edge)
	n.Lsh(n, rapid.SampledFrom([]uint{0, 0, 0, 1, 40}).Draw(t, "shift"))
	return n.Add(n, big.NewInt(rapid.Int64Range(-3, 3).Draw(t, "offset")))
})

func TestNumAgreesWithBig(t *testing.T) {
	floor := func(z, a, b *big.Int) *big.Int {
		if b.Sign() < 0 {
			return z.Div(new(big.Int).Neg(a), new(big.Int).Neg(b))
		}
		return z.Div(a, b)
	}
	operations := []struct {
		name    string
		own     func(a, b Num) Num
		big     func(z, a, b *big.Int) *big.Int
		divides bool
	}{
		{"+", Num.Add, (*big.Int).Add, false}, {"-", Num.Sub, (*big.Int).Sub, false}, {"*", Num.Mul, (*big.Int).Mul, false},
		{"&", Num.And, (*big.Int).And, false}, {"|", Num.Or, (*big.Int).Or, false}, {"^", Num.Xor, (*big.Int).Xor, false},
		{"/", Num.Quo, (*big.Int).Quo, true}, {"%", Num.Rem, (*big.Int).Rem, true}, {"floor", Num.FloorDiv, floor, true},
		{"gcd", Num.GCD, func(z, a, b *big.Int) *big.Int { return z.GCD(nil, nil, a, b) }, false},
	}
	rapid.Check(t, func(t *rapid.T) {
		a, b := numbers.Draw(t, "a"), numbers.Draw(t, "b")
		for _, op := range operations {
			if op.divides && b.Sign() == 0 {
				continue
			}
			if got, want := op.own(FromBig(a), FromBig(b)), op.big(new(big.Int), a, b); !got.Equal(FromBig(want)) {
				t.Fatalf("%s %s %s = %s, want %s", a, op.name, b, got, want)
			}
		}
		if got := FromBig(a).Cmp(FromBig(b)); got != a.Cmp(b) {
			t.Fatalf("%s compares with %s as %d", a, b, got)
		}
	})
}

const side = 3

func randomTerm(r *rand.Rand, variables int) Term {
	t := Const(r.Int64N(11) - 5)
	for range 1 + r.IntN(3) {
		t = t.AddScaled(Var(r.IntN(variables)).Term(), Int([]int64{1, -1, 1, -1, 2, -3}[r.IntN(6)]))
	}
	return t
}

// randomBox returns constraints on three variables that include a small box, and their solutions.
func randomBox(r *rand.Rand) (constraints []Constraint, solutions []Model) {
	for v := range Var(3) {
		constraints = append(constraints, GE(v.Term(), Const(-side)), LE(v.Term(), Const(side)))
	}
	for range 1 + r.IntN(4) {
		relations := []Relation{NonNegative, NonNegative, NonNegative, Zero, NonZero}
		constraints = append(constraints, Constraint{randomTerm(r, 3), relations[r.IntN(5)]})
	}
	for n, width := int64(0), int64(2*side+1); n < width*width*width; n++ {
		if m := (Model{Int(n%width - side), Int(n/width%width - side), Int(n/width/width - side)}); satisfies(m, constraints) {
			solutions = append(solutions, m)
		}
	}
	return constraints, solutions
}

func satisfies(m Model, constraints []Constraint) bool {
	return !slices.ContainsFunc(constraints, func(c Constraint) bool { return !c.Holds(m) })
}

func TestProjectionKeepsEverySolution(t *testing.T) {
	r, informative := rand.New(rand.NewPCG(1, 1)), 0
	for range 2000 {
		constraints, solutions := randomBox(r)
		shadow := Project(constraints, func(v Var) bool { return v < 2 }, nil)
		for _, m := range solutions {
			if !satisfies(m.with(2, Int(1000)), shadow) {
				t.Fatalf("%v projects to %v, without %v", constraints, shadow, m)
			}
		}
		if len(shadow) > 4 {
			informative++
		}
	}
	if informative < 200 {
		t.Errorf("only %d projections say more than the box", informative)
	}
}

func TestSolverAfterPushAndPop(t *testing.T) {
	r, s := rand.New(rand.NewPCG(2, 2)), NewSolver(nil)
	for range 1500 {
		constraints, solutions := randomBox(r)
		if r.IntN(20) == 0 {
			s = NewSolver(nil)
		}
		s.Push()
		for _, c := range constraints {
			s.Assert(c)
		}
		switch result := s.Check(); {
		case (result == Sat) != (len(solutions) > 0) || result == Unknown || result == Sat && !satisfies(s.Model(), constraints):
			t.Fatalf("%v: %s, with %d solutions", constraints, result, len(solutions))
		case result == Unsat:
			var core []Constraint
			for _, i := range s.Conflict() {
				core = append(core, constraints[i])
			}
			if _, again := Solve(core, nil); again != Unsat {
				t.Fatalf("%v: the conflict %v is %s", constraints, core, again)
			}
		default:
			goal := randomTerm(r, 3)
			least, bounded := s.Minimum(goal)
			if !bounded || slices.ContainsFunc(solutions, func(m Model) bool { return goal.Eval(m).Less(least) }) ||
				s.Entails(GT(goal, Constant(goal.Eval(solutions[0])))) {
				t.Fatalf("%v: the minimum of %s is given as %s, %t", constraints, goal, least, bounded)
			}
		}
		s.Pop()
	}
}

func TestIntegersAreNotRationals(t *testing.T) {
	x, y, z := Var(0).Term(), Var(1).Term(), Var(2).Term()
	for _, constraints := range [][]Constraint{
		{EQ(x.Scale(Int(2)), y.Scale(Int(2)).PlusInt(1))},
		{EQ(x, y.Scale(Int(2))), EQ(x.PlusInt(-1), z.Scale(Pow2(64)))},
		{GE(x.Scale(Int(3)).Sub(y), Const(1)), LE(x.Scale(Int(3)).Sub(y), Const(2)), EQ(y, z.Scale(Int(3)))},
	} {
		_, _, rational := SolveRational(constraints, nil)
		if _, integer := Solve(constraints, nil); rational != Sat || integer != Unsat {
			t.Errorf("%v is %s over the rationals and %s over the integers", constraints, rational, integer)
		}
	}
}

func TestFormat(t *testing.T) {
	name := func(v Var) string { return []string{"i", "n"}[v] }
	i, n := Var(0).Term(), Var(1).Term()
	for want, c := range map[string]Constraint{
		"n > i":          LT(i, n),
		"i <= 9":         LT(i, Const(10)),
		"2 * i != n + 1": NE(i.Add(i), n.PlusInt(1)),
	} {
		if got := c.Format(name); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func BenchmarkSolve(b *testing.B) {
	r := rand.New(rand.NewPCG(3, 3))
	var problems [][]Constraint
	for range 100 {
		constraints, _ := randomBox(r)
		problems = append(problems, constraints)
	}
	for i := 0; b.Loop(); i++ {
		Solve(problems[i%len(problems)], nil)
	}
}
