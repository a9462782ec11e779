package shrink

import (
	"math"
	"slices"

	"halts/llvm"
)

// The rounds of a loop with a floating-point counter are counted by making them. 0.1f is a little more
// than a tenth, but the sums are rounded, so only that tells how often
//
//	for (float x = 0; x < 10; x += 0.1f)
//
// goes round. Rounding keeps order, so no run's counter is behind the one that has the lowest start
// and takes the lowest step each time.

// maxFloatRounds is the most rounds that are made.
const maxFloatRounds = 1 << 22

// mostRounds returns how often the body of a loop can start, given that the counter ends it.
func (c counter) mostRounds(statement *llvm.LoopStatement) (most int64, ok bool) {
	most = math.MaxInt64
	for _, b := range c.blocks() {
		limit := c.limit(b)
		if math.IsNaN(limit) || !c.alwaysPasses(map[*llvm.Block]bool{b: true}) {
			continue
		}
		rounds, x := int64(0), slices.Min(c.starts())
		for ; rounds < maxFloatRounds && (x < limit || x == limit && c.staysAtLimit(b)); rounds++ {
			x = c.leastAfterRound(x)
		}
		if statement == nil || len(statement.Tests) != 1 || statement.Tests[0].ID != b.Terminator().ID {
			rounds++ // the body has started when the test fails
		}
		most = min(most, rounds)
	}
	return most, most < maxFloatRounds
}

// staysAtLimit reports whether the loop goes on when the counter equals what b compares it with.
func (c counter) staysAtLimit(b *llvm.Block) bool {
	test, _ := definition(b.Instrs, b.Terminator().Args[0])
	return c.Contains(b.Succs[0]) == (test.Float == llvm.FloatLessEqual)
}

// leastAfterRound returns the least that a round makes of x.
func (c counter) leastAfterRound(x float64) float64 {
	least := math.Inf(1)
	for _, b := range c.blocks() {
		for i, in := range b.Instrs {
			if in.Dst == c.x.Reg {
				least = min(least, c.rounded(x, c.step(b.Instrs[:i+1])))
			}
		}
	}
	return least
}

// rounded returns a sum in the counter's type. A sum of two floats may be made in double, since
// rounding that again gives the same.
func (c counter) rounded(x, step float64) float64 {
	if c.x.Type.Bits == 32 {
		return float64(float32(x + step))
	}
	return x + step
}
