package symex

// A merge keeps only what is convex, and some loops need more:
//
//	while (x != 0) x += up ? 1 : -1;   // up is set just if x < 0
//
// With a case for each value of up, one state knows x <= 0 and the other x >= 0. This file computes a key for
// each path that arrives, as Precision.Split says, and only paths with equal keys are merged. Any key is sound,
// since each path is covered by the state of its case, whichever that is. So a key may be a hash.

import (
	"halts/llvm"
	"halts/llvm/shrink"
	"halts/symex/rules"
)

func (b *builder) caseOf(p *rules.Path, back bool) uint64 {
	switch {
	case b.Split == ByRound && back:
		return 1
	case b.Split == ByRoute:
		return p.Route
	case b.Split == ByFlags:
		return p.Constants(2)
	case b.Split == ByConstants:
		return p.Constants(64)
	case b.Split == ByCount:
		return countsOf(p)
	}
	return 0
}

// countsOf returns a hash of the counts that are constants on a path.
func countsOf(p *rules.Path) uint64 {
	hash := uint64(1)
	for _, r := range p.Live {
		count := p.Knowledge.Simplify(p.Registers.Get(int(r)).Term)
		if p.Function.Registers[r].Type == llvm.Count && count.IsConst() {
			hash = count.Const.Hash(hash)
		}
	}
	return hash
}

// laterRounds returns the case of a task's paths under ByNest: a bit for each nest of loops that they
// are in, by its depth, which says that its first round is over.
func laterRounds(flow *shrink.Flow, t *task) (key uint64) {
	bit, from := uint64(1), t.run.node
	for _, loop := range flow.Loops {
		if len(loop.Inner) == 0 || !loop.Contains(t.block) {
			continue
		}
		if t.back && loop.Head == t.block || loop.Contains(from.Block) && from.key&bit != 0 {
			key |= bit
		}
		bit <<= 1
	}
	return key
}
