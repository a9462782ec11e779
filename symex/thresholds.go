package symex

// A bound that keeps moving is widened to the next threshold (package hull). The constants of the program make
// good ones: after i = (i + 1) % 10 the bound i <= 9 holds, though no branch tests it. A threshold is only a
// guess, which the merge tests like any other.

import (
	"slices"

	"halts/lia"
	"halts/llvm"
)

// maxThresholds is the most constants of a function that bounds are widened to.
const maxThresholds = 6

// thresholdsOf returns the first few constants that f compares with or reduces by, and then those of its callees.
func (b *builder) thresholdsOf(f *llvm.Function) []lia.Num {
	thresholds, known := b.thresholds[f]
	if known {
		return thresholds
	}
	b.thresholds[f] = nil
	add := func(n lia.Num) {
		if n.BitLen() > 1 && !slices.ContainsFunc(thresholds, n.Equal) && len(thresholds) < maxThresholds {
			thresholds = append(thresholds, n)
		}
	}
	var reductions []lia.Num
	for _, block := range f.Blocks {
		for _, in := range block.Instrs {
			for _, a := range in.Args {
				switch {
				case a.Kind == llvm.IsFunction && in.Op == llvm.Call:
					reductions = append(reductions, b.thresholdsOf(a.Function)...)
				case a.Kind == llvm.IsConstant && in.Op.IsComparison():
					add(a.Value)
					if b.Stretches && in.Op == llvm.Less { // an array holds the counter from within its loop
						add(a.Value.Sub(lia.Int(1)))
					}
				case a.Kind == llvm.IsConstant && in.Op == llvm.Rem:
					reductions = append(reductions, a.Value.Sub(lia.Int(1)))
				case a.Kind == llvm.IsConstant && in.Op == llvm.And:
					reductions = append(reductions, a.Value)
				}
			}
		}
	}
	for _, n := range reductions {
		add(n)
	}
	b.thresholds[f] = thresholds
	return thresholds
}
