package exact

import (
	"halts/lia"
	"halts/state/facts"
	"halts/symex/rules"
)

// The facts of a path know a product only roughly, so their model may have x == 0 and x * x == 10. No run
// does that. To mend the model, a factor is fixed, which makes the product linear; where the facts rule
// that value out, the factor is pushed ever further from it. The replay decides whether the result is any good.

// maxPushes limits the attempts at one product, and maxMended the products of a path.
const maxPushes, maxMended = 12, 16

// withTrueProducts returns a copy of p whose model gets its products right, or p if that takes none or fails.
func withTrueProducts(p *rules.Path) *rules.Path {
	var products []*facts.Definition
	isWrong := false
	for v := range lia.Var(p.Knowledge.Len()) {
		if d, k := p.Knowledge.Definition(v), &p.Knowledge; d != nil && d.IsProduct {
			products = append(products, d)
			isWrong = isWrong || !k.Value(d.Left).Mul(k.Value(d.Right)).Equal(k.Value(v.Term()))
		}
	}
	if !isWrong || len(products) > maxMended {
		return p
	}
	mended := p.Clone()
	for _, d := range products {
		if !fixFactor(&mended.Knowledge, d) {
			return p
		}
	}
	return mended
}

// fixFactor adds facts to k that make the product d exact.
func fixFactor(k *facts.Knowledge, d *facts.Definition) bool {
	for push := range maxPushes {
		factor, fixed := k.Value(d.Left), k.Clone()
		if fixed.Assume(lia.EQ(d.Left, lia.Constant(factor))) && fixed.Assume(lia.EQ(d.Var.Term(), d.Right.Scale(factor))) {
			*k = fixed
			return true
		}
		step := lia.Pow2(push)
		if !k.Assume(lia.GE(d.Left, lia.Constant(factor.Add(step)))) && !k.Assume(lia.LE(d.Left, lia.Constant(factor.Sub(step)))) {
			break
		}
	}
	return false
}
