package lia

import (
	"math"
	"math/big"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"
)

// The floating-point pass proposes a basis for a large tableau. Nothing rests on it: the exact
// method goes on from there, and so confirms or repairs it.
//
// It pays only where exact arithmetic is slow, which takes both many rows and dense ones. See
// BenchmarkFloatPass, whose results are in docs/performance.md. gonum's method factorises a matrix at
// every pivot, hence the upper limit.
const (
	floatRows    = 48
	floatDensity = 12 // entries in the average row
	maxFloatRows = 120
)

// suitsFloats reports whether the tableau is of the right size, is dense, and has numbers beyond 64 bits.
func (t *tableau) suitsFloats() bool {
	if len(t.rows) < floatRows || len(t.rows) > maxFloatRows {
		return false
	}
	entries := 0
	for i := range t.rows {
		entries += len(t.rows[i].entries)
		if t.rows[i].denominator.large != nil {
			return entries >= floatDensity*(i+1)
		}
	}
	return false
}

func (a Num) float() float64 {
	if a.large == nil {
		return float64(a.small)
	}
	f, _ := new(big.Float).SetInt(a.large).Float64()
	return f
}

// standardForm is a tableau as equations over variables that are not negative. A column is its
// origin, plus the variable up, minus the variable down.
type standardForm struct {
	origin    []float64
	up, down  []int // or -1
	variables int
	equations []map[int]float64
	right     []float64
}

func (t *tableau) standardForm() *standardForm {
	f := &standardForm{}
	variable := func(wanted bool) int {
		if !wanted {
			return -1
		}
		f.variables++
		return f.variables - 1
	}
	for _, c := range t.columns {
		fixed := c.low.set && c.high.set && c.low.value.Equal(c.high.value)
		up, down, origin := variable(!fixed && (c.low.set || !c.high.set)), variable(!c.low.set), c.low.value
		if !c.low.set {
			origin = c.high.value
		}
		f.origin = append(f.origin, origin.float())
		f.up = append(f.up, up)
		f.down = append(f.down, down)
		if c.low.set && c.high.set && !fixed {
			f.equations = append(f.equations, map[int]float64{up: 1, variable(true): 1})
			f.right = append(f.right, c.high.value.Sub(c.low.value).float())
		}
	}
	for _, r := range t.rows {
		equation, right := map[int]float64{}, 0.0
		for _, m := range append([]Monomial{{r.basic, r.denominator.Neg()}}, r.entries...) {
			k := m.Coef.float() / r.denominator.float()
			equation[f.up[m.Var]], equation[f.down[m.Var]] = k, -k
			right -= k * f.origin[m.Var]
		}
		delete(equation, -1)
		f.equations = append(f.equations, equation)
		f.right = append(f.right, right)
	}
	return f
}

// metered is a matrix that charges for being read, and panics when the budget has run out.
// gonum's method may cycle, and has no other way to be stopped. It reads a column at each pivot.
type metered struct {
	mat.Matrix
	budget *Budget
}

func (m metered) At(i, j int) float64 {
	if rows, _ := m.Dims(); i == 0 && !m.budget.Spend(rows*rows/8) {
		panic("out of budget")
	}
	return m.Matrix.At(i, j)
}

// solve returns the values of the columns at which the equations are broken least, or nil.
// An artificial variable in each equation gives the matrix its rank, and the method its start.
func (f *standardForm) solve(budget *Budget) (values []float64) {
	defer func() {
		if recover() != nil { // gonum panics on some systems that are badly scaled, and so does metered
			values = nil
		}
	}()
	rows := len(f.equations)
	matrix := mat.NewDense(rows, f.variables+rows, nil)
	cost, basis := make([]float64, f.variables+rows), make([]int, rows)
	for i, equation := range f.equations {
		for j, k := range equation {
			matrix.Set(i, j, k)
		}
		basis[i] = f.variables + i
		matrix.Set(i, basis[i], math.Copysign(1, f.right[i]))
		cost[basis[i]] = 1
	}
	_, x, err := lp.Simplex(cost, metered{matrix, budget}, f.right, 1e-9, basis)
	if err != nil {
		return nil
	}
	x = append([]float64{0}, x...) // so that the variable -1 is 0
	for j, origin := range f.origin {
		values = append(values, origin+x[f.up[j]+1]-x[f.down[j]+1])
	}
	return values
}

// followFloats moves to the basis of a floating-point solution: the columns that it has at a bound
// leave the basis, in exchange for those that it has elsewhere.
func (t *tableau) followFloats() {
	rows := int64(len(t.rows))
	values := t.standardForm().solve(t.budget.Part(min(t.budget.Left()/2, rows*rows*rows*rows/4)))
	if values == nil {
		return
	}
	isAt := func(v Var, n Num) bool { return math.Abs(values[v]-n.float()) <= 1e-7*(1+math.Abs(values[v])) }
	boundAt := func(v Var) *bound {
		for _, upper := range [2]bool{false, true} {
			if b := t.columns[v].side(upper); b.set && isAt(v, b.value) {
				return b
			}
		}
		return nil
	}
	for v := range Var(len(t.columns)) {
		if b := boundAt(v); b != nil && t.columns[v].row < 0 {
			t.move(v, b.value)
		}
	}
	for i := range t.rows {
		b := boundAt(t.rows[i].basic)
		for _, m := range t.rows[i].entries {
			if b != nil && !isAt(m.Var, t.columns[m.Var].value) {
				t.pivot(i, m.Var, b.value)
				break
			}
		}
	}
}
