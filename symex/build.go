package symex

import (
	"cmp"
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/shrink"
	"halts/state"
	"halts/state/facts"
	"halts/symex/rules"
)

type builder struct {
	*Graph
	Precision
	machine    rules.Machine
	folding    *state.Folding
	trees      int  // how many layouts of trees were known at the start
	run        *Run // the one at work
	batch      int  // counts the tasks
	nodes      int
	contexts   int
	busy       []*Context // those with tasks, oldest first
	entries    map[*llvm.Function]*place
	thresholds map[*llvm.Function][]lia.Num
}

// Build returns the graph of a program, or nil if the budget runs out.
func Build(w *state.World, precision Precision, budget *lia.Budget) *Graph {
	folding := &state.Folding{KeepEnds: precision.KeepEnds, Twigs: precision.Cursors, Buckets: precision.Buckets, Owners: precision.Owners}
	for !budget.Exhausted() {
		b := &builder{Graph: &Graph{World: w, session: &facts.Session{Budget: budget}}, Precision: precision, folding: folding, trees: len(folding.Trees)}
		if b.build(); !b.givesUp() {
			b.collect()
			return b.Graph
		}
	}
	return nil
}

// givesUp reports whether the budget has run out, or a new kind of tree has turned up: the states
// so far have not folded it, so it is better to start again.
func (b *builder) givesUp() bool {
	return b.session.Budget.Exhausted() || len(b.folding.Trees) > b.trees
}

func (b *builder) foldingIf(cyclic bool) *state.Folding {
	if !cyclic && !b.Buckets {
		return nil
	}
	return b.folding
}

func (b *builder) build() {
	w := b.World
	b.entries, b.thresholds = map[*llvm.Function]*place{}, map[*llvm.Function][]lia.Num{}
	b.machine = rules.Machine{World: w, Thorough: b.Thorough, Echoes: b.Stretches, Cursors: b.Cursors, Sentinels: b.Sentinels, Buckets: b.Buckets, Report: b.report}
	for _, f := range w.Entries {
		start := b.machine.Start(f, b.session)
		start.Restrict(w.Flows[f].Live[0], w.Flows[f].Uses)
		start.Normalise(nil)
		general, _ := start.Generalise()
		root := b.newContext(f, general, f.Pos)
		root.isRoot = true
		b.Roots = append(b.Roots, root.Entry)
		b.solve(root)
	}
}

func (b *builder) newContext(f *llvm.Function, entry *state.General, site llvm.Pos) *Context {
	c := &Context{Function: f, Site: site, index: b.contexts, places: map[*llvm.Block]*place{}}
	b.contexts++
	c.Entry = b.newNode(c, f.Blocks[0], entry)
	return c
}

func (b *builder) newNode(c *Context, block *llvm.Block, general *state.General) *Node {
	b.nodes++
	n := &Node{ID: b.nodes, Context: c, Block: block, State: general, Run: &Run{}}
	if block != nil {
		b.restart(n)
	}
	return n
}

// restart drops what the execution of n has found, and schedules another.
func (b *builder) restart(n *Node) {
	n.Run = &Run{node: n, open: 1}
	b.schedule(&task{run: n.Run, stop: stop{block: n.Block}, starts: true, position: n.Block.Index})
}

func (b *builder) schedule(t *task) {
	c := t.run.node.Context
	if i, isBusy := slices.BinarySearchFunc(b.busy, c, func(x, y *Context) int { return cmp.Compare(x.index, y.index) }); !isBusy {
		b.busy = slices.Insert(b.busy, i, c)
	}
	c.queue.push(t)
}

// solve works until c and all newer contexts are stable. Older ones may be in the middle of a task.
func (b *builder) solve(c *Context) {
	run, claims, forks, batch := b.run, b.session.Claims, b.machine.Forks, b.batch
	for len(b.busy) > 0 && b.busy[len(b.busy)-1].index >= c.index && !b.givesUp() {
		newest := b.busy[len(b.busy)-1]
		t := newest.queue.pop()
		if len(newest.queue) == 0 {
			b.busy = b.busy[:len(b.busy)-1]
		}
		if t.run == t.run.node.Run {
			b.run, b.session.Claims, b.machine.Forks = t.run, &t.run.claims, nil
			b.perform(t)
		}
	}
	b.run, b.session.Claims, b.machine.Forks, b.batch = run, claims, forks, max(batch, b.batch)
}

func (b *builder) perform(t *task) {
	n := t.run.node
	c := n.Context
	b.batch++
	delete(t.run.waiting, t.stop)
	switch {
	case t.starts && n == c.Entry:
		b.execute(&rules.Path{State: n.State.Enter(b.Identities && !c.isRoot), Block: n.Block})
	case t.starts:
		b.execute(&rules.Path{State: n.State.Clone(), Block: n.Block})
	case t.block == nil:
		b.mergeReturns(c, t.paths)
	case b.Flows[c.Function].HeadOf[t.block.Index] != nil || len(t.paths) > b.Paths || c.places[t.block] != nil:
		b.merge(c, t)
	default:
		for _, p := range t.paths {
			b.execute(p)
		}
	}
}

// execute runs a path and its forks to the ends of their block.
func (b *builder) execute(first *rules.Path) {
	run := b.run
	for paths := []*rules.Path{first}; len(paths) > 0 && !b.givesUp(); {
		p := paths[len(paths)-1]
		event := b.machine.Run(p)
		run.open += len(b.machine.Forks)
		paths, b.machine.Forks = append(paths[:len(paths)-1], b.machine.Forks...), b.machine.Forks[:0]
		switch {
		case event == rules.Jumped:
			b.wait(p, stop{p.Block, p.Block.Index <= p.From.Index})
		case event == rules.Returned && !run.node.Context.isRoot:
			b.wait(p, stop{})
		case event == rules.Called:
			continued := b.call(p)
			paths, run.open = append(paths, continued...), run.open+len(continued)-1
		case event == rules.CalledUnseen:
			b.callBack(p)
			paths = append(paths, p)
		default:
			b.checkLeaksAtEnd(p, event)
			run.Ends, run.open = true, run.open-1
		}
	}
}

func (b *builder) wait(p *rules.Path, at stop) {
	t := b.run.waiting[at]
	if t == nil {
		t = &task{run: b.run, stop: at}
		switch {
		case at.block == nil:
			t.position = len(p.Function.Blocks) + 1
		case at.back:
			t.position = b.Flows[p.Function].HeadOf[at.block.Index].End
		default:
			t.position = at.block.Index
		}
		if b.run.waiting == nil {
			b.run.waiting = map[stop]*task{}
		}
		b.run.waiting[at] = t
		b.schedule(t)
	}
	t.paths = append(t.paths, p)
}

// merge ends the paths of a task in nodes at its block.
func (b *builder) merge(c *Context, t *task) {
	flow := b.Flows[c.Function]
	loop := flow.HeadOf[t.block.Index]
	if c.places[t.block] == nil {
		c.places[t.block] = &place{}
	}
	for _, p := range t.paths {
		p.Restrict(flow.Live[t.block.Index], flow.Uses)
		if b.Stretches && loop != nil {
			p.Gather()
		}
		p.Normalise(b.foldingIf(loop != nil))
		a := arrival{state: p.State, guards: p.Guards(), cyclic: t.back}
		if b.Split == ByNest {
			a.key, a.cases = laterRounds(flow, t), b.Cases
		} else if loop != nil || b.Split >= ByFlags {
			a.key, a.cases = b.caseOf(p, t.back), b.Cases
		}
		if loop != nil && b.Thorough {
			a.thresholds = b.thresholdsOf(c.Function)
		}
		admitted := b.admit(c.places[t.block], a, func(g *state.General) *Node { return b.newNode(c, t.block, g) })
		admitted.edge.To.key = a.key
		b.checkLoss(p, p.State)
		t.run.Edges, t.run.open = append(t.run.Edges, admitted.edge), t.run.open-1
	}
}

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
		if count := p.Knowledge.Simplify(p.Registers.Get(int(r)).Term); p.Function.Registers[r].Type == llvm.Count && count.IsConst() {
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

func (b *builder) report(p *rules.Path, f rules.Fault) {
	fault := Fault{f, b.position(p), p.Function}
	if !slices.ContainsFunc(b.run.Faults, func(g Fault) bool { return g.Instr == f.Instr && g.Kind == f.Kind && g.Loan == f.Loan }) {
		b.run.Faults = append(b.run.Faults, fault)
	}
}

// position returns where a path is in the user's source.
func (b *builder) position(p *rules.Path) llvm.Pos {
	if p.Function.Model {
		return b.run.node.Context.Site
	}
	return p.Block.Instrs[p.Index].Pos
}

// collect lists the nodes and contexts that the roots reach.
func (g *Graph) collect() {
	seen := map[*Node]bool{}
	visit := func(n *Node) {
		if !seen[n] {
			seen[n], g.Nodes = true, append(g.Nodes, n)
		}
	}
	for _, root := range g.Roots {
		visit(root)
	}
	for i := 0; i < len(g.Nodes); i++ {
		for e := range g.Nodes[i].Outgoing {
			visit(e.To)
		}
	}
	slices.SortFunc(g.Nodes, func(m, n *Node) int { return cmp.Compare(m.ID, n.ID) })
	for _, n := range g.Nodes {
		if n.Context.Nodes = append(n.Context.Nodes, n); n == n.Context.Entry {
			g.Contexts = append(g.Contexts, n.Context)
		}
	}
}

// Loops returns the loops of the context's function.
func (g *Graph) Loops(c *Context) []*shrink.Loop { return g.Flows[c.Function].Loops }
