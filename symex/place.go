package symex

// This file decides what becomes of a state that arrives at a place. It is sorted by its shape of memory and
// then by its case (cases.go), which leads to a lineage: a sequence of ever more general states. If the latest
// of those covers the arrival, an edge to it is all that is needed. Otherwise the two are merged, and the
// result is the next of the lineage:
//
//	i == 0,   then   0 <= i <= 1 and i <= n,   then   0 <= i <= n
//
// Either way the arrival gets an edge to a state that covers it, so these choices cannot lose a run. They must
// make the graph finite, though. A place has a limited number of cases, its further shapes are blurred
// (state/blur.go), and after some rounds a merge may only drop cells and facts.

import (
	"halts/lia"
	"halts/state"
	"halts/state/hull"
)

// place holds the general states of one position: a block of a context, the returns of a context,
// or the entry of a function.
type place struct {
	byShape map[string]*family
	all     []*lineage
	latest  *state.State // of the latest shape: what a state of a further shape is blurred with
}

// family is the states of one shape.
type family struct {
	cases map[uint64]*lineage
}

// lineage is a sequence of ever more general states.
type lineage struct {
	nodes  []*Node
	batch  int // the last batch of arrivals that changed it
	rounds int // the batches that have come round a cycle and changed it, since the last that did not
	total  int // all batches that have changed it
}

func (l *lineage) current() *Node { return l.nodes[len(l.nodes)-1] }

// arrival is a normal state that comes to a place.
type arrival struct {
	state      *state.State
	guards     []lia.Constraint
	thresholds []lia.Num
	key        uint64 // its case
	cases      int    // the most cases that the place may have
	shapes     int    // likewise for shapes, if that is more than the precision allows elsewhere
	cyclic     bool   // it may have come round a cycle, so merging must converge
	keepsOld   bool   // older states of a lineage stay in use
}

// admission is where an arrival has gone.
type admission struct {
	edge     *Edge
	weakened *state.State // the arrival with the structure of edge.To
	isNew    bool         // edge.To has just been made
}

// The limits that make merging converge. A bound moves freely in the first round, then only to
// thresholds, and in the end can only be dropped.
const (
	wideningRounds = 7
	relaxedBatches = 24
	growingBatches = 4
	maxBatches     = 48
)

// noteChange counts a merge. All that one batch of arrivals causes count as one, so that a loop with many
// paths is not widened before each of them has been seen.
func (l *lineage) noteChange(batch int, cyclic bool) {
	if l.batch == batch {
		return
	}
	l.batch = batch
	l.total++
	l.rounds++
	if !cyclic {
		l.rounds = 0
	}
}

// mode returns how freely the next merge may move a bound.
func (l *lineage) mode(cyclic bool) hull.Mode {
	switch {
	case l.rounds > wideningRounds || l.total > maxBatches:
		return hull.Drop
	case cyclic && l.rounds > 1 || l.total > relaxedBatches:
		return hull.Widen
	}
	return hull.Relax
}

// admit finds or makes a node at the place that covers the arrival.
func (b *builder) admit(p *place, a arrival, newNode func(*state.General) *Node) admission {
	l := b.lineageFor(p, &a)
	if len(l.nodes) == 0 {
		general, instance := a.state.Generalise()
		l.nodes = append(l.nodes, newNode(general))
		l.batch = b.batch
		return admission{&Edge{l.current(), a.state, instance}, a.state, true}
	}
	candidates := l.nodes[len(l.nodes)-1:]
	if a.keepsOld {
		candidates = l.nodes[max(0, len(l.nodes)-wideningRounds):]
	}
	var aligned *state.Alignment
	for _, n := range candidates {
		aligned = state.Align(n.State.State, a.state, l.total < growingBatches)
		if instance, covers := n.State.Covers(aligned); covers {
			return admission{&Edge{n, aligned.NewFull, instance}, aligned.New, false}
		}
	}
	l.noteChange(b.batch, a.cyclic)
	options := hull.Options{Mode: l.mode(a.cyclic), Octagon: b.Octagon, Shear: b.Shear, Thresholds: a.thresholds}
	merged, oldInstance, instance := aligned.Merge(a.guards, options)
	old, n := l.current(), newNode(merged)
	l.nodes = append(l.nodes, n)
	if !a.keepsOld {
		old.Forward, old.Run = &Edge{n, aligned.OldFull, oldInstance}, &Run{}
	}
	return admission{&Edge{n, aligned.NewFull, instance}, aligned.New, true}
}

// treeShapes is how many times more shapes a place may have in a program with trees.
const treeShapes = 3

// lineageFor returns the lineage that the arrival belongs to. It blurs the arrival if the place has
// too many shapes.
func (b *builder) lineageFor(p *place, a *arrival) *lineage {
	shape := a.state.Shape()
	maxShapes := max(b.Shapes*(1+treeShapes*min(b.trees, 1)), a.shapes)
	if p.byShape[shape] == nil && len(p.byShape) >= maxShapes {
		state.Blur(p.latest.Clone(), a.state)
		shape = a.state.Shape()
	}
	f := p.byShape[shape]
	if f == nil {
		if p.byShape == nil {
			p.byShape = map[string]*family{}
		}
		f = &family{cases: map[uint64]*lineage{}}
		p.byShape[shape], p.latest = f, a.state.Clone()
	}
	if a.cases <= 1 || f.cases[a.key] == nil && len(f.cases) >= a.cases {
		a.key = 0
	}
	if f.cases[a.key] == nil {
		f.cases[a.key] = &lineage{}
		p.all = append(p.all, f.cases[a.key])
	}
	return f.cases[a.key]
}
