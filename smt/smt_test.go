package smt

import (
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"halts/internal/testtool"
	"halts/lia"
)

type generator struct {
	*rand.Rand
	variables    int
	coefficients []int64
}

func (g generator) atom() lia.Constraint {
	t := lia.Const(g.Int64N(13) - 6)
	for range 1 + g.IntN(3) {
		t = t.AddScaled(lia.Var(g.IntN(g.variables)).Term(), lia.Int(g.coefficients[g.IntN(len(g.coefficients))]))
	}
	return lia.Constraint{Term: t, Relation: []lia.Relation{0, 0, 0, 0, 1, 2}[g.IntN(6)]}
}

func (g generator) formula(depth int) Formula {
	if depth == 0 {
		return Atom(g.atom())
	}
	var parts []Formula
	for range g.IntN(4) {
		parts = append(parts, g.formula(g.IntN(depth)))
	}
	return []Formula{And(parts...), Or(parts...), Not(And(parts...)), Or(append(parts, g.formula(0))...)}[g.IntN(4)]
}

func (g generator) problem() Formula {
	var parts []Formula
	depth := g.IntN(2) * 3
	for range 3 + g.IntN(6) {
		parts = append(parts, g.formula(g.IntN(depth+1)))
	}
	return And(parts...)
}

func TestAgreesWithBruteForce(t *testing.T) {
	const side = 4
	for seed := range uint64(4000) {
		g := generator{rand.New(rand.NewPCG(seed, 0)), 3, []int64{1, -1, 1, -1, 2, -2, 3, -5}}
		f := g.problem()
		for v := range lia.Var(3) {
			f = And(f, All(lia.GE(v.Term(), lia.Const(-side)), lia.LE(v.Term(), lia.Const(side))))
		}
		want := lia.Unsat
		for n, width := int64(0), int64(2*side+1); n < width*width*width && want == lia.Unsat; n++ {
			if f.Holds(lia.Model{lia.Int(n%width - side), lia.Int(n/width%width - side), lia.Int(n/width/width - side)}) {
				want = lia.Sat
			}
		}
		if model, got := Solve(f, nil); got != want || got == lia.Sat && !f.Holds(model) {
			t.Fatalf("seed %d: %s: got %s with %v, want %s", seed, f, got, model, want)
		}
	}
}

func TestSolverAgreesWithSingleQuestions(t *testing.T) {
	for seed := range uint64(300) {
		g := generator{rand.New(rand.NewPCG(seed, 2)), 3, []int64{1, -1, 1, -1, 2}}
		asserted := g.formula(2)
		s := NewSolver(asserted, nil)
		for range 8 {
			f := g.formula(2)
			_, want := Solve(And(asserted, f), nil)
			if model, got := s.SolveWith(f, 1000); got != want || got == lia.Sat && !And(asserted, f).Holds(model) {
				t.Fatalf("seed %d: %s with %s: got %s with %v, want %s", seed, asserted, f, got, model, want)
			}
			if g.IntN(3) == 0 {
				s.Assert(f)
				asserted = And(asserted, f)
			}
		}
	}
}

func TestAgreesWithZ3(t *testing.T) {
	z3 := exec.Command(testtool.Need(t, "z3"), "-in", "-t:500")
	var script strings.Builder
	var formulas []Formula
	for seed := range uint64(1500) {
		g := generator{rand.New(rand.NewPCG(seed, 1)), 5, []int64{1, -1, 1, -1, 1, -1, 2, -3, 8, -256, 1 << 32}}
		formulas = append(formulas, g.problem())
		script.WriteString(formulas[seed].Query())
	}
	z3.Stdin = strings.NewReader(script.String())
	out, err := z3.Output()
	answers := strings.Fields(string(out))
	if err != nil || len(answers) != len(formulas) {
		t.Fatalf("z3: %v: %.300s", err, out)
	}
	open := 0
	for i, f := range formulas {
		switch model, got := Solve(f, nil); {
		case got == lia.Unknown:
			open++
		case got == lia.Sat && !f.Holds(model) || answers[i] != "unknown" && got.String() != answers[i]:
			t.Errorf("%s: got %s with %v, z3 says %s", f, got, model, answers[i])
		}
	}
	if open > len(formulas)/100 {
		t.Errorf("%d of %d formulas are undecided", open, len(formulas))
	}
}

func TestExhaustedBudgetIsUnknown(t *testing.T) {
	x, y := lia.Var(0).Term(), lia.Var(1).Term()
	f := All(lia.LT(x, y), lia.LT(y, x))
	if _, got := Solve(f, lia.NewBudget(0, nil)); got != lia.Unknown {
		t.Errorf("got %s", got)
	}
	if Entails(f, Or(), lia.NewBudget(0, nil)) {
		t.Error("an exhausted budget was taken for a proof")
	}
}

func BenchmarkSolve(b *testing.B) {
	g := generator{rand.New(rand.NewPCG(1, 2)), 5, []int64{1, -1, 1, -1, 2}}
	var formulas []Formula
	for range 100 {
		formulas = append(formulas, g.problem())
	}
	for i := 0; b.Loop(); i++ {
		Solve(formulas[i%len(formulas)], nil)
	}
}
