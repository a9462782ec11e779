package represent

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/interp"
	"halts/symex/cost"
)

// CheckMost counts, in so many runs from each entry, the iterations in each entry into a loop and the
// depth of each recursion. It returns an error if a count passes its bound. The first run has only zeros
// for inputs, and may be long.
func CheckMost(b cost.EntryBounds, runs int, longSteps int64) error {
	random := rand.New(rand.NewPCG(uint64(len(b.ByHead)), 2))
	for _, entry := range b.Entries {
		for run := range runs {
			spread := []int64{3, 8, 40, 300}[run%4]
			config := interp.Config{Semantics: b.Semantics, Entry: entry, Steps: longSteps}
			if run > 0 {
				config.Steps = 200_000
				config.Choose = func(interp.Choice) lia.Num { return lia.Int(random.Int64N(spread+spread/2) - spread/2) }
			}
			if err := newTally(b).run(config); err != nil {
				return err
			}
		}
	}
	return nil
}

// tally is the counts of one run, on the program as it was written.
type tally struct {
	cost.EntryBounds
	functions map[*llvm.Block]*llvm.Function
	heads     map[*llvm.Block]*llvm.Block // by the bodies
	before    map[*llvm.Block]map[*llvm.Block]bool
	calls     []*call
	passed    error
	excess    int64 // by how much
}

// call is one that has not returned.
type call struct {
	function *llvm.Function
	counts   map[*llvm.Block]*counted // by the heads
}

// counted is the count in one entry into a cycle, with the value that its bound had on entering, if that is known.
type counted struct {
	count int64
	most  lia.Num
	isSet bool
}

func newTally(b cost.EntryBounds) *tally {
	t := &tally{
		EntryBounds: b,
		functions:   map[*llvm.Block]*llvm.Function{},
		heads:       map[*llvm.Block]*llvm.Block{},
		before:      map[*llvm.Block]map[*llvm.Block]bool{},
	}
	for _, f := range b.Program.Functions {
		for _, block := range f.Blocks {
			if _, isBounded := b.ByHead[block]; isBounded && block.Index > 0 {
				body := block
				if block.Statement != nil {
					body = block.Statement.Body
				}
				t.heads[body], t.before[block] = block, f.Before(block)
			}
			t.functions[block] = f
		}
	}
	return t
}

func (t *tally) run(config interp.Config) error {
	config.Inspect = func(b *llvm.Block, view interp.View) bool {
		t.visit(b, view)
		return t.excess <= 1
	}
	outcome := interp.Run(t.Program, config)
	// A bound speaks of the runs without a fault, so the round that has one may be one too many.
	isFaulty := slices.Contains([]interp.Kind{interp.MemoryError, interp.Undefined, interp.Dropped, interp.Inexact}, outcome.Kind)
	if outcome.Overflow != nil || isFaulty && t.excess == 1 {
		return nil
	}
	return t.passed
}

func (t *tally) visit(b *llvm.Block, view interp.View) {
	if view.From == nil {
		t.calls = append(t.calls[:view.Depth()], &call{t.functions[b], map[*llvm.Block]*counted{}})
		t.enterRecursion(b, view)
		return
	}
	own := t.calls[view.Depth()]
	if t.before[b][view.From] {
		own.counts[b] = t.start(b, view)
	}
	if head := t.heads[b]; own.counts[head] != nil {
		t.add(head, own.counts[head])
	}
}

// enterRecursion counts a call on top of the latest one of the same function that waits.
func (t *tally) enterRecursion(entry *llvm.Block, view interp.View) {
	if _, isBounded := t.ByHead[entry]; !isBounded {
		return
	}
	depth := t.start(entry, view)
	for i := view.Depth() - 1; i >= 0; i-- {
		if outer := t.calls[i].counts[entry]; outer != nil {
			depth = new(*outer)
			break
		}
	}
	t.calls[view.Depth()].counts[entry] = depth
	t.add(entry, depth)
}

// start begins a count, and works out its bound from the variables as they are now.
func (t *tally) start(head *llvm.Block, view interp.View) *counted {
	most, isSet := t.ByHead[head].Value(func(name string) (n lia.Num, isKnown bool) {
		for r, register := range t.functions[head].Registers {
			if register.Name == name {
				v := view.Register(llvm.Reg(r))
				if isKnown || !v.Known || register.Type.Kind != llvm.Integer { // it has a namesake, or is no number
					return n, false
				}
				n, isKnown = v.Number, true
			}
		}
		return n, isKnown
	})
	return &counted{most: most, isSet: isSet}
}

func (t *tally) add(head *llvm.Block, c *counted) {
	c.count++
	if c.isSet && c.most.Less(lia.Int(c.count)) {
		excess, _ := lia.Int(c.count).Sub(c.most).Int64()
		t.excess, t.passed = max(t.excess, excess), fmt.Errorf("%s: the bound %s for one entry is passed", head.Instrs[0].Pos, c.most)
	}
}
