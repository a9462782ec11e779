package represent

import (
	"fmt"
	"math/rand/v2"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/interp"
	"halts/llvm/shrink"
	"halts/symex/cost"
)

// CheckBounds counts the iterations and recursive calls of so many runs on random inputs, and returns
// an error if a count passes its bound.
func CheckBounds(r cost.Runtime, runs int) error {
	random := rand.New(rand.NewPCG(uint64(len(r.Counters)), 1))
	for run := range runs {
		spread := []int64{3, 8, 40}[run%3]
		counts, inputs := count(r, func(interp.Choice) lia.Num { return lia.Int(random.Int64N(spread+spread/2) - spread/2) })
		for i, bound := range r.Bounds {
			if bound.IsFinite() && bound.Eval(inputs).Less(lia.Int(counts[i])) {
				return fmt.Errorf("%s: the bound %s is passed by %d rounds on %v",
					r.Counters[i].Head.Instrs[0].Pos, bound, counts[i], inputs)
			}
		}
	}
	return nil
}

// count returns the counters of one run, and the values of the variables that the bounds are in.
func count(r cost.Runtime, choose func(interp.Choice) lia.Num) (counts []int64, inputs lia.Model) {
	loops, functions := map[*llvm.Block]*shrink.Loop{}, map[*llvm.Block]*llvm.Function{}
	for f, flow := range r.World.Flows {
		for _, b := range f.Blocks {
			loops[b], functions[b] = flow.HeadOf[b.Index], f
		}
	}
	counts = make([]int64, len(r.Counters))
	config := interp.Config{Semantics: r.World.Semantics, Entry: r.Entry, Steps: 200_000, Choose: choose}
	config.Inspect = func(b *llvm.Block, view interp.View) bool {
		switch i, loop := r.Counters.Of(r.World.Source(b)), loops[b]; {
		case i < 0:
		case loop != nil && (!r.Counters[i].TestsFirst || loop.Contains(view.From)):
			counts[i]++
		case b.Index == 0 && view.Caller() != nil && r.World.Flows[view.Caller()].Effects == r.World.Flows[functions[b]].Effects:
			counts[i]++
		}
		return true
	}
	outcome := interp.Run(r.World.Program.Program, config)
	if outcome.Overflow != nil || outcome.Kind == interp.MemoryError || outcome.Kind == interp.Undefined {
		clear(counts) // a bound speaks of the runs without a fault
	}
	if r.Root != nil {
		inputs = make(lia.Model, r.Root.State.Knowledge.Len())
	}
	for _, c := range outcome.Choices {
		if v, named := r.Variable(c.Origin); named {
			inputs[v] = c.Value
		}
	}
	return counts, inputs
}
