package closed

import (
	"math/rand/v2"
	"slices"
	"testing"

	"halts/lia"
)

// A loop has the variables x, y and z. Its rounds have the products yy and zz, and an input.
var (
	x, y, z       = lia.Var(0).Term(), lia.Var(1).Term(), lia.Var(2).Term()
	yy, zz, input = lia.Var(3).Term(), lia.Var(4).Term(), lia.Var(5).Term()
	zero          = lia.Term{}
)

func by(k int64, t lia.Term) lia.Term { return t.Scale(lia.Int(k)) }

func when(guard ...lia.Constraint) func(update ...lia.Term) Round {
	return func(update ...lia.Term) Round { return Round{guard, update, []Product{{3, y, y}, {4, z, z}}} }
}

func TestWhichLoopsHaveBounds(t *testing.T) {
	race := when(lia.GT(x, zero), lia.LT(x, yy))
	atZero := when(lia.GT(x, zero), lia.LT(x, yy), lia.EQ(z, zero))(by(5, x), by(2, y), zero)
	atZero.Products = atZero.Products[:1]
	for name, c := range map[string]struct {
		rounds []Round
		ends   bool
	}{
		"a higher base":            {[]Round{race(by(5, x).Add(zz), by(2, y), z)}, true},
		"a negative base":          {[]Round{race(by(5, x), by(-2, y), z)}, true},
		"a higher power":           {[]Round{race(x.Add(zz), y.PlusInt(1), z.PlusInt(1))}, true},
		"a factor that may be 0":   {[]Round{race(by(5, x).Add(zz), by(2, y), by(3, z))}, true},
		"a case of the same round": {[]Round{atZero, race(by(5, x).Add(zz), by(2, y), z)}, true},
		"the same base":            {[]Round{race(by(4, x), by(2, y), z)}, false},
		"a start at 0":             {[]Round{when(lia.GE(x, zero), lia.LT(x, yy))(by(5, x), by(2, y), z)}, false},
		"a fixed point":            {[]Round{race(by(5, x).Sub(zz), by(2, y), z)}, false},
		"an input":                 {[]Round{race(by(5, x).Add(input), by(2, y), z)}, false},
		"another update":           {[]Round{race(by(5, x), by(2, y), z), race(by(5, x), by(3, y), z)}, false},
		"a round without the test": {[]Round{race(by(5, x), by(2, y), z), when(lia.GT(x, zero))(by(5, x), by(2, y), z)}, false},
		"no triangle":              {[]Round{race(by(5, x), by(2, y).Add(x), z)}, false},
	} {
		if bound := Rounds(c.rounds, nil); bound.IsFinite() != c.ends {
			t.Errorf("%s: got %s", name, bound)
		}
	}
}

func randomRound(r *rand.Rand) Round {
	sum := func(terms ...lia.Term) lia.Term {
		s := lia.Const(r.Int64N(5) - 2)
		for _, t := range terms {
			s = s.Add(by(r.Int64N(2)*(r.Int64N(5)-2), t))
		}
		return s
	}
	factor := func() int64 { return []int64{1, 1, 1, 2, 3, 5, -1, -2}[r.IntN(8)] }
	guard := []lia.Constraint{lia.GT(sum(x, y, yy), zero), lia.GT(sum(x), zero), lia.GT(sum(y, z), zero)}
	return when(guard...)(by(factor(), x).Add(sum(y, yy, zz)), by(factor(), y).Add(sum(z)), by(factor(), z).Add(sum()))
}

// run returns how many rounds follow each other from a start, up to a limit.
func run(r Round, state lia.Model, limit int64) (rounds int64) {
	for ; rounds < limit; rounds++ {
		state = append(slices.Clip(state), state[1].Mul(state[1]), state[2].Mul(state[2]))
		if slices.ContainsFunc(r.Guard, func(c lia.Constraint) bool { return !c.Holds(state) }) {
			break
		}
		state = lia.Model{r.Update[0].Eval(state), r.Update[1].Eval(state), r.Update[2].Eval(state)}
	}
	return rounds
}

func TestNoRunPassesItsBound(t *testing.T) {
	random, long := rand.New(rand.NewPCG(1, 1)), 0
	for i := range 1500 {
		r := randomRound(random)
		bound, longest := Rounds([]Round{r}, lia.NewBudget(20_000, nil)), int64(0)
		for n := 0; n < 60 && bound.IsFinite(); n++ {
			value := func() lia.Num { return lia.Int((random.Int64N(9) - 4) * []int64{1, 1, 30, 1000}[random.IntN(4)]) }
			start := lia.Model{value(), value(), value()}
			rounds := run(r, start, 200)
			if longest = max(longest, rounds); bound.Eval(start).Less(lia.Int(rounds)) {
				t.Fatalf("loop %d, %v: %d rounds from %v pass %s", i, r, rounds, start, bound)
			}
		}
		if longest > 3 {
			long++
		}
	}
	if long < 50 {
		t.Errorf("only %d loops with a bound have a run of some length, so the test shows little", long)
	}
}
