package outline

import (
	"slices"

	"halts/llvm"
)

// To bound a loop, its outline counts the arrivals at the head since the loop was entered, and has a
// gauge wherever the body starts: a dead end that keeps only the count, and the variables as they
// were at the entry.
//
//	for (i = from; i < to; i += 2)        k = 0; i = from;
//	    work(i);                          while (k++, i < to) {
//	                                          if (any) for (;;) keep(k, from, to);
//	                                          i += 2;
//	                                      }
//
// The graph of the outline has a state at each gauge that covers all runs which get there: here
// 2k <= to - from + 1. So the bound is an invariant like any other, and the graph's checker confirms it.

// Gauge is a block of an outline in which a run may stay.
type Gauge struct {
	block *llvm.Block
}

// Block returns the block, whose states have the registers.
func (g Gauge) Block() *llvm.Block { return g.block }

// Registers returns the register of the count, and then that of each of the outline's Entering values.
func (g Gauge) Registers() (registers []llvm.Reg) {
	for _, in := range g.block.Instrs[:len(g.block.Instrs)-1] {
		registers = append(registers, in.Dst)
	}
	return registers
}

// Entering is a value that the user can name where a run enters the loop.
type Entering struct {
	Name  string
	Type  llvm.Type
	Shape *llvm.Shape // nil if it is not known
	// Product is what the value is at the start of the scene, if the count is from there (given.go).
	Product Product
}

// Counting is an outline with gauges. The count is at most Least, or else what some gauge shows.
type Counting struct {
	*Outline
	Least    int64
	Entering []Entering
}

// gauge is a raw count that is looked at in a block, if it is above some number.
type gauge struct {
	block *block
	count *value
	above int64
}

// Count returns an outline that counts how often the body of the loop starts, or how many calls of
// the recursive function are active. It returns nil if that is too large. The terms may be nil.
func (f *Focus) Count(plan Plan, statement *llvm.LoopStatement, granted *Terms) *Counting {
	return f.count(plan, statement, f.viewFor(granted), (*slice).namedAtEntry)
}

// count is Count with gauges that keep the values which watch chooses.
func (f *Focus) count(plan Plan, statement *llvm.LoopStatement, v *view, watch func(*slice) ([]*value, []Entering)) *Counting {
	counting := &Counting{}
	chosen := f.countingSelection(plan, statement, v)
	chosen.gauges, counting.Least = f.placeGauges(statement)
	if s := f.slice(chosen, v); s != nil {
		chosen.watched, counting.Entering = watch(s)
		counting.Outline = f.outline(chosen, v)
	}
	if counting.Outline == nil {
		return nil
	}
	return counting
}

// IsClosed reports whether more of the program, before the scope of a plan, would not change its count.
func (f *Focus) IsClosed(plan Plan, statement *llvm.LoopStatement) bool {
	s := f.slice(f.countingSelection(plan, statement, f.plainView()), f.plainView())
	return s == nil || s.isClosed()
}

func (f *Focus) countingSelection(plan Plan, statement *llvm.LoopStatement, v *view) selection {
	chosen := selection{Plan: plan, scope: f.region, tests: f.exits()}
	own := slices.DeleteFunc(f.exits(), func(b *block) bool { return !f.testsOf(statement)(b) })
	if plan.OwnTests && len(own) > 0 {
		chosen.tests = own
	}
	if plan.Wide {
		chosen.scope = f.allBefore()
	}
	return f.widen(chosen, v)
}

func (f *Focus) viewFor(granted *Terms) *view {
	if granted != nil {
		return f.grantedView(granted.terms)
	}
	return f.plainView()
}

// placeGauges returns the places where the body starts, and the count that needs none of them.
func (f *Focus) placeGauges(statement *llvm.LoopStatement) (gauges []gauge, least int64) {
	arrivals, isTest := f.arrivals(), f.testsOf(statement)
	if !isTest(f.head) {
		return []gauge{{f.head, arrivals(f.head), 1}}, 1
	}
	for _, b := range f.inside {
		for _, next := range b.succs {
			switch {
			case !isTest(b):
			case next == f.head: // the body is empty, so a round is seen only once it is over
				gauges = append(gauges, gauge{f.head, plus(arrivals(f.head), -1), 0})
			case f.region[next] && !isTest(next):
				gauges = append(gauges, gauge{next, arrivals(next), 0})
			case !f.region[next] && next.liesIn(f.target, f.loop): // it calls something that does not return
				gauges = append(gauges, gauge{b, arrivals(b), 0})
			}
		}
	}
	if f.hasSideEntrance() {
		least = 1
	}
	return slices.CompactFunc(gauges, func(g, h gauge) bool { return g.block == h.block && g.count == h.count }), least
}

// arrivals returns for each block of the region how often a run has come to the head by its end. A
// loop that is entered in the middle has had a round by then.
func (f *Focus) arrivals() func(*block) *value {
	atEnds := map[*block]*value{}
	var atEnd func(b *block) *value
	atEnd = func(b *block) *value {
		if atEnds[b] == nil {
			atEnds[b] = &value{kind: join, t: llvm.Count, block: b, source: ghost, incoming: func(from *block) *value {
				switch {
				case f.region[from]:
					return atEnd(from)
				case b != f.head && f.loop != nil:
					return small(llvm.Count, 1)
				}
				return small(llvm.Count, 0)
			}}
			if b == f.head {
				atEnds[b] = plus(atEnds[b], 1)
			}
		}
		return atEnds[b]
	}
	return atEnd
}

func plus(count *value, n int64) *value {
	sum := apply(llvm.Add, llvm.Count, count, small(llvm.Count, n))
	sum.noWrap = true
	return sum
}

func (f *Focus) hasSideEntrance() bool {
	return slices.ContainsFunc(f.entrances(), func(way edge) bool { return way.to != f.head })
}

// testsOf returns the test for the blocks that belong to the condition before a loop's body.
func (f *Focus) testsOf(statement *llvm.LoopStatement) func(*block) bool {
	var isTest func(source *llvm.Block) bool
	isTest = func(source *llvm.Block) bool {
		end := source.Terminator()
		if slices.ContainsFunc(statement.Tests, func(test *llvm.Instr) bool { return test.ID == end.ID }) {
			return true
		}
		if end.Op != llvm.Jump {
			return false
		}
		next := source.Succs[0]
		return next.Index > source.Index && f.loop.Contains(next) && isTest(next)
	}
	return func(b *block) bool {
		source := b.sourceIn(f.target)
		return statement != nil && f.loop != nil && source != nil && isTest(source)
	}
}

// namedAtEntry returns the values of the slice that have a name on the one way into the loop.
func (s *slice) namedAtEntry() (values []*value, named []Entering) {
	ways := s.entrances()
	if len(ways) != 1 || ways[0].to != s.head {
		return nil, nil
	}
	n := s.namesOn(ways[0])
	for _, x := range s.values {
		if x.kind == constant || x.t == llvm.Bool || s.region[x.block] || x.kind == pure && n.variables[x].Name == "" {
			continue
		}
		if name, shape := n.exactly(x, maxNameDepth); name != "" && len(values) < maxEntering {
			values = append(values, x)
			named = append(named, Entering{Name: name, Type: x.t, Shape: shape})
		}
	}
	return values, named
}

// maxEntering is the most values that a gauge keeps beside the count.
const maxEntering = 8

// IsClosed reports whether the outline depends on nothing that comes before its scope, so that more of the
// program would not change it.
func (o *Outline) IsClosed() bool { return o.slice.isClosed() }

func (s *slice) isClosed() bool {
	return !slices.ContainsFunc(s.values, func(x *value) bool {
		return x.kind > symbol && x.kind != pure && (!s.scope[x.block] || x.block == s.blocks[0])
	})
}

// IsOnBytes reports whether the outline takes values from elsewhere only before its cycle, and none of more than 8 bits.
func (o *Outline) IsOnBytes() bool {
	return !slices.ContainsFunc(o.slice.values, func(x *value) bool {
		return (x.kind == leaf || x.kind == symbol) && (x.t.Bits > 8 || o.slice.region[x.block])
	})
}

// IsWide reports whether the outline has the code before its cycle.
func (o *Outline) IsWide() bool { return o.slice.Wide }

// IsLinear reports whether the outline has no product, quotient or bit operation on a value that the rounds hand on.
func (o *Outline) IsLinear() bool {
	return !slices.ContainsFunc(o.slice.values, func(x *value) bool {
		return x.kind == pure && llvm.Mul <= x.op && x.op <= llvm.Xor && o.slice.isCarried(x)
	})
}

// withGauges returns the end of b's block with a way to each of its gauges before it.
func (e *emitter) withGauges(b *block, end *llvm.Block) *llvm.Block {
	var ways []*llvm.Block
	for _, g := range e.gauges {
		if g.block == b {
			ways = append(ways, e.wayTo(g))
		}
	}
	if ways == nil {
		return end
	}
	onward := e.f.NewBlock()
	onward.Instrs = end.Instrs
	onward.Succs = end.Succs
	end = &llvm.Block{}
	e.choose(end, append(ways, onward))
	return end
}

// wayTo returns a block that copies the count and the watched values, and then stays at the gauge for ever.
func (e *emitter) wayTo(g gauge) *llvm.Block {
	at, stay := site{g.block, e.f.NewBlock(), map[*value]llvm.Operand{}}, e.f.NewBlock()
	for _, x := range append([]*value{e.view.of(g.count)}, e.watched...) {
		kept := e.temporary(at.out, llvm.Copy, x.t, e.operand(x, at))
		e.add(stay, llvm.Copy, x.t, kept).Dst = kept.Reg
	}
	e.choose(stay, []*llvm.Block{stay})
	isAbove := e.gateOf(e.view.of(less(small(llvm.Count, g.above), g.count)), at)
	e.choose(at.out, []*llvm.Block{e.pass(isAbove, g.block, stay, e.exit)})
	e.Gauges = append(e.Gauges, Gauge{stay})
	return at.out
}

// MayLeaveTypes reports whether an unsigned value may be negative, as with unbounded integers.
func (o *Outline) MayLeaveTypes() bool { return o.slice.Ints == llvm.IntsMath }
