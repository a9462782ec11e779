package outline

import (
	"slices"

	"halts/lia"
	"halts/llvm"
)

// An outline keeps few of the scene's blocks, and this file connects them. From a kept block it follows the
// scene's edges through all that are not kept, whichever way their branches go, and offers a free choice
// among the kept blocks that it arrives at:
//
//	if (noise()) a(); else b();          i = i + 1;
//	i = i + 1;
//
// Two ways to one block stay apart only if they give its joins different values. Every path of the scene is
// one of those ways, so no run is lost.

// edge is an edge of the scene.
type edge struct{ from, to *block }

// amongClaims marks a choice between the tests of some claims and, last, the way on.
const amongClaims = "claims"

// terminator returns a block with just the end of b's block in the outline.
func (e *emitter) terminator(b *block, tested map[*block]llvm.Operand) *llvm.Block {
	end := e.branch(b, tested)
	if tests := e.claimTests(b); tests != nil {
		onward := e.f.NewBlock()
		onward.Instrs = end.Instrs
		onward.Succs = end.Succs
		end = &llvm.Block{}
		e.choose(end, append(tests, onward))
		end.Terminator().Name = amongClaims
	}
	return end
}

// branch returns the end of b's block: its own test if that is kept, and else a free choice.
func (e *emitter) branch(b *block, tested map[*block]llvm.Operand) *llvm.Block {
	end := &llvm.Block{}
	var leaving []edge
	for _, next := range b.succs {
		leaving = append(leaving, edge{b, next})
	}
	if !e.scope[b] {
		leaving = e.entrances()
	}
	condition, isKept := tested[b]
	if !isKept || !e.scope[b] { // the entrances are not the sides of its test
		e.choose(end, e.ways(leaving))
		return end
	}
	e.add(end, b.source.Terminator().Op, llvm.Type{}, condition).Cases = b.source.Terminator().Cases
	made := map[*block]*llvm.Block{}
	for _, way := range leaving {
		if made[way.to] == nil {
			made[way.to] = e.oneOf(e.ways([]edge{way}), b)
		}
		end.Succs = append(end.Succs, made[way.to])
	}
	return end
}

// claimTests returns a block for each claim of b, which goes on to an Unreachable if that is false.
func (e *emitter) claimTests(b *block) (tests []*llvm.Block) {
	for i, claim := range e.claims {
		if claim.block != b {
			continue
		}
		at, broken := site{b, e.f.NewBlock(), map[*value]llvm.Operand{}}, e.f.NewBlock()
		e.add(broken, llvm.Unreachable, llvm.Type{}).Pos.Line = int32(i)
		e.choose(at.out, []*llvm.Block{e.pass(e.gateOf(e.view.of(claim.fact), at), b, e.exit, broken)})
		tests = append(tests, at.out)
	}
	return tests
}

// entrances returns the edges into the region.
func (f *Focus) entrances() (all []edge) {
	for _, b := range f.inside {
		for _, from := range b.preds {
			if !f.region[from] {
				all = append(all, edge{from, b})
			}
		}
	}
	return all
}

// maxWalked is the most edges that are followed for one outline.
const maxWalked = 20_000

// ways follows edges through the blocks that are not kept, and returns a block for each different
// arrival at one that is. A way out of the scope is of no interest.
func (e *emitter) ways(edges []edge) (ways []*llvm.Block) {
	var arrivals []edge
	seen := blockSet{}
	for i := 0; i < len(edges) && e.walked <= maxWalked; i++ {
		e.walked++
		switch way := edges[i]; {
		case !e.scope[way.to] || seen[way.to] || e.isFlattened(way.to) && way.to.isComeBackToFrom(way.from):
		case e.blocks[way.to] == nil:
			seen[way.to] = true
			for _, next := range way.to.succs {
				edges = append(edges, edge{way.to, next})
			}
		case !slices.ContainsFunc(arrivals, func(other edge) bool { return e.arriveAlike(other, way) }):
			arrivals, ways = append(arrivals, way), append(ways, e.arrival(way))
		}
	}
	return ways
}

// arriveAlike reports whether two edges lead to one block, with the same values for its joins.
func (e *emitter) arriveAlike(a, b edge) bool {
	return a.to == b.to && slices.Equal(e.carried(a), e.carried(b))
}

// carried returns the values that the joins of a block get from an edge.
func (e *emitter) carried(way edge) (values []*value) {
	for _, x := range e.joins[way.to] {
		values = append(values, e.view.of(x.operands()[slices.Index(way.to.preds, way.from)]))
	}
	return values
}

// arrival returns a block that sets the joins at the end of an edge, all at once, and goes there.
func (e *emitter) arrival(way edge) *llvm.Block {
	if len(e.joins[way.to]) == 0 {
		return e.blocks[way.to]
	}
	at := site{way.from, e.f.NewBlock(), map[*value]llvm.Operand{}}
	e.Region[at.out] = e.region[way.from] && e.region[way.to]
	var values []llvm.Operand
	for _, x := range e.carried(way) {
		values = append(values, e.temporary(at.out, llvm.Copy, x.t, e.operand(x, at)))
	}
	for i, x := range e.joins[way.to] {
		e.add(at.out, llvm.Copy, x.t, values[i]).Dst = e.registers[x].Reg
	}
	e.choose(at.out, []*llvm.Block{e.blocks[way.to]})
	return at.out
}

// oneOf returns a block from which a run that comes from b may take any of the ways.
func (e *emitter) oneOf(ways []*llvm.Block, b *block) *llvm.Block {
	if len(ways) <= 1 {
		return append(ways, e.exit)[0]
	}
	fork := e.f.NewBlock()
	e.Region[fork] = e.region[b]
	e.choose(fork, ways)
	return fork
}

// choose ends a block with a free choice among the ways.
func (e *emitter) choose(from *llvm.Block, ways []*llvm.Block) {
	from.Succs = ways
	if len(ways) <= 1 {
		from.Succs = append(ways, e.exit)[:1]
		e.add(from, llvm.Jump, llvm.Type{})
		return
	}
	in := e.add(from, llvm.Switch, llvm.Type{}, e.temporary(from, llvm.Arbitrary, llvm.Unsigned(32)))
	for i := range len(ways) - 1 {
		in.Cases = append(in.Cases, llvm.Range{Low: lia.Int(int64(i)), High: lia.Int(int64(i))})
	}
}
