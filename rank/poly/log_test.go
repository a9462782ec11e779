package poly

import (
	"math/rand/v2"
	"testing"

	"halts/lia"
)

var x, y = Above(lia.Var(0).Term()), Above(lia.Var(1).Term())

func TestLogAndExpAreUpperBounds(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		at := lia.Model{lia.Int(r.Int64N(40) - 5), lia.Int(r.Int64N(6) - 2)}
		var p Polynomial
		for range 1 + r.IntN(3) {
			p = p.Add(Int(r.Int64N(4)).Mul(x.Pow(r.IntN(3))).Mul(y.Pow(r.IntN(2))).Mul(x.Log().Pow(r.IntN(2))))
		}
		digits := p.Log().Eval(at)
		if digits.Less(lia.Int(int64(p.Eval(at).BitLen()))) {
			t.Fatalf("%s has more than %s digits at %v", p, p.Log(), at)
		}
		if n, _ := digits.Int64(); p.Log().Exp().Eval(at).Less(lia.Pow2(int(n))) {
			t.Fatalf("2 to the %s passes %s at %v", p.Log(), p.Log().Exp(), at)
		}
	}
	if x.Exp().IsFinite() || x.Log().Pow(2).Exp().IsFinite() {
		t.Error("a power that is no polynomial has a bound")
	}
}

func TestOrders(t *testing.T) {
	rising := []Polynomial{Int(1000), x.Log(), x.Log().Pow(2), x, x.Mul(y.Log()), x.Mul(y), Infinite}
	for i, degree := range []int{0, 1, 1, 1, 2, 2} {
		if p := rising[i]; p.Degree() != degree || !p.IsBetter(rising[i+1]) {
			t.Errorf("%s has degree %d; it is better than %s: %t", p, p.Degree(), rising[i+1], p.IsBetter(rising[i+1]))
		}
	}
}
