package rules

import (
	"fmt"
	"slices"
	"testing"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/shrink"
	"halts/state"
	"halts/state/facts"
)

// reference is what Go makes of an operation on two values of 8 bits, before the result wraps.
func reference(op llvm.Op, a, b int64) (result int64, defined bool) {
	switch {
	case (op == llvm.Div || op == llvm.Rem) && b == 0, (op == llvm.Shl || op == llvm.Shr) && (b < 0 || b >= 8):
		return 0, false
	case op == llvm.Div:
		return a / b, true
	case op == llvm.Rem:
		return a % b, true
	case op == llvm.Shl:
		return a << b, true
	case op == llvm.Shr:
		return a >> b, true
	case op.IsComparison() && []bool{a == b, a != b, a < b, a <= b}[op-llvm.Equal]:
		return 1, true
	}
	return map[llvm.Op]int64{
		llvm.Add: a + b, llvm.Sub: a - b, llvm.Mul: a * b,
		llvm.And: a & b, llvm.Or: a | b, llvm.Xor: a ^ b, llvm.Convert: a,
	}[op], true
}

// outcomes executes one instruction on the two parameters, or on the first and a constant.
func outcomes(op llvm.Op, from, to llvm.Type, constant *int64, thorough bool) (paths []*Path) {
	f := &llvm.Function{Name: "main", Params: 2, Result: to, Registers: []llvm.Register{{Type: from}, {Type: from}, {Type: to}}}
	in := &llvm.Instr{Op: op, Type: to, Dst: 2, Args: []llvm.Operand{f.Use(0), f.Use(1)}}
	if constant != nil {
		in.Args[1] = llvm.Constant(from, lia.Int(*constant))
	}
	f.NewBlock().Instrs = []*llvm.Instr{in, {Op: llvm.Return, Dst: llvm.NoReg, Args: []llvm.Operand{f.Use(2)}}}
	world := state.NewWorld(&shrink.Program{Program: &llvm.Program{}}, llvm.Semantics{Ints: llvm.IntsWrap})
	m := &Machine{World: world, Thorough: thorough, Report: func(*Path, Fault) {}}
	first := &Path{State: state.New(world, &facts.Session{}), Block: f.Blocks[0]}
	for r := range 2 {
		first.Registers.Set(r, state.Int(first.Knowledge.Fresh(state.TypeRange(from), lia.Num{})))
	}
	for m.Forks = []*Path{first}; len(m.Forks) > 0; {
		p := m.Forks[0]
		if m.Forks = m.Forks[1:]; m.Run(p) == Returned {
			paths = append(paths, p)
		}
	}
	return paths
}

// productIn returns the value of the one product that the rule for an operation may make.
func productIn(op llvm.Op, a, b int64) int64 {
	if op == llvm.Mul {
		return a * b
	}
	multiple := a / b * b
	return max(multiple, -multiple)
}

// checkRule tries every pair of arguments. Some path must allow the true result, and with a
// constant second argument no path may allow another, unless it says that it is not exact.
func checkRule(t *testing.T, op llvm.Op, from, to llvm.Type, constant *int64, thorough bool) {
	paths := outcomes(op, from, to, constant, thorough)
	known := make([][]lia.Constraint, len(paths))
	for i, p := range paths {
		known[i] = p.Knowledge.All()
	}
	low, _ := from.Min().Int64()
	for n := range int64(1 << 16) {
		a, b := low+n%256, low+n/256
		want, defined := reference(op, a, b)
		if !defined || constant != nil && b != *constant {
			continue
		}
		arguments := lia.Model{lia.Int(a), lia.Int(b)}
		allows := func(i int, relation func(a, b lia.Term) lia.Constraint) bool {
			if slices.ContainsFunc(known[i], func(c lia.Constraint) bool {
				return c.Term.Monomials[len(c.Term.Monomials)-1].Var < 2 && !c.Holds(arguments)
			}) {
				return false
			}
			query := append(slices.Clip(known[i]), relation(paths[i].Operands[0].Term, lia.Constant(to.Wrap(lia.Int(want)))))
			for v := range lia.Var(paths[i].Knowledge.Len()) {
				if d := paths[i].Knowledge.Definition(v); v < 2 {
					query = append(query, lia.EQ(v.Term(), lia.Constant(arguments[v])))
				} else if d != nil && d.IsProduct {
					query = append(query, lia.EQ(v.Term(), lia.Const(productIn(op, a, b))))
				}
			}
			_, result := lia.Solve(query, nil)
			return result == lia.Sat
		}
		covered := false
		for i, p := range paths {
			covered = covered || allows(i, lia.EQ)
			if constant != nil && !p.Knowledge.IsArbitrary(p.Operands[0].Term) && allows(i, lia.NE) {
				t.Fatalf("%d and %d: an exact path allows a result other than %d", a, b, want)
			}
		}
		if !covered {
			t.Fatalf("%d and %d: no path allows %d", a, b, want)
		}
	}
}

func TestRulesAgainstBruteForce(t *testing.T) {
	for _, from := range []llvm.Type{llvm.Signed(8), llvm.Unsigned(8)} {
		for op := llvm.Add; op <= llvm.LessEqual; op++ {
			t.Run(fmt.Sprint(op, " ", from), func(t *testing.T) {
				t.Parallel()
				to := from
				if op.IsComparison() {
					to = llvm.Bool
				}
				checkRule(t, op, from, to, nil, from.Signed)
				for _, constant := range []int64{-128, -16, -3, -1, 0, 1, 2, 3, 7, 12, 85, 127, 128, 240, 255} {
					if from.Holds(lia.Int(constant)) {
						checkRule(t, op, from, to, &constant, false)
					}
				}
			})
		}
		for _, to := range []llvm.Type{
			llvm.Signed(3), llvm.Unsigned(3), llvm.Signed(8), llvm.Unsigned(8), llvm.Signed(16), llvm.Unsigned(16),
		} {
			checkRule(t, llvm.Convert, from, to, new(int64), false)
		}
	}
}
