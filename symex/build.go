package symex

// The builder executes each node's state along all paths, until each path reaches a place where states are
// merged: the head of a loop, a join with too many paths, or a return. For
//
//	for (i = 0; i < n; i++) ...
//
// the path from the entry makes a node with i == 0 at the head. Its path round the loop comes back with i == 1,
// which that node does not cover. So the two are merged into a new node, which is executed in turn. Soon a node
// covers what comes back from it, and that edge closes a cycle.
//
// When no task is left, every node has been executed along all its paths, and each path ends in a node that
// covers it, at the end of the program, or in a fault. By induction, each state of a real run at such a place
// is represented by a node, up to the run's first fault. That is the paper's complete graph, and Check confirms
// it.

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

// builder is the making of one graph.
type builder struct {
	*Graph
	Precision
	machine    rules.Machine
	folding    *state.Folding
	trees      int  // how many layouts of trees were known at the start
	run        *Run // the one at work
	batch      int  // counts the tasks; the paths of one task are one batch of arrivals
	nodes      int
	contexts   int
	busy       []*Context // those with tasks, oldest first
	entries    map[*llvm.Function]*place
	thresholds map[*llvm.Function][]lia.Num
}

// Build returns the graph of a program, or nil if the budget runs out.
func Build(w *state.World, precision Precision, budget *lia.Budget) *Graph {
	folding := &state.Folding{
		KeepEnds: precision.KeepEnds, Twigs: precision.Cursors, Buckets: precision.Buckets, Owners: precision.Owners,
	}
	for !budget.Exhausted() {
		graph := &Graph{World: w, session: &facts.Session{Budget: budget}}
		b := &builder{Graph: graph, Precision: precision, folding: folding, trees: len(folding.Trees)}
		b.build()
		if !b.givesUp() {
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

// foldingIf returns how lists are folded at a place, or nil. Away from cycles memory cannot grow without bound,
// so it stays exact there, unless tables of buckets must be closed again.
func (b *builder) foldingIf(cyclic bool) *state.Folding {
	if !cyclic && !b.Buckets {
		return nil
	}
	return b.folding
}

func (b *builder) build() {
	w := b.World
	b.entries, b.thresholds = map[*llvm.Function]*place{}, map[*llvm.Function][]lia.Num{}
	b.machine = rules.Machine{
		World: w, Thorough: b.Thorough, Echoes: b.Stretches, Cursors: b.Cursors,
		Sentinels: b.Sentinels, Buckets: b.Buckets, Report: b.report,
	}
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

// schedule queues a task, and marks its context as busy.
func (b *builder) schedule(t *task) {
	c := t.run.node.Context
	byAge := func(x, y *Context) int { return cmp.Compare(x.index, y.index) }
	if i, isBusy := slices.BinarySearchFunc(b.busy, c, byAge); !isBusy {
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
		if t.run == t.run.node.Run { // otherwise its node has been restarted or merged since
			b.run = t.run
			b.session.Claims = &t.run.claims
			b.machine.Forks = nil
			b.perform(t)
		}
	}
	b.run = run
	b.session.Claims = claims
	b.machine.Forks = forks
	b.batch = max(batch, b.batch)
}

// perform starts the execution of a node, or takes up the paths that wait at a stop, and merges them or lets
// them go on.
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
		paths = append(paths[:len(paths)-1], b.machine.Forks...)
		b.machine.Forks = b.machine.Forks[:0]
		switch {
		case event == rules.Jumped:
			b.wait(p, stop{p.Block, p.Block.Index <= p.From.Index})
		case event == rules.Returned && !run.node.Context.isRoot:
			b.wait(p, stop{})
		case event == rules.Called:
			continued := b.call(p)
			paths = append(paths, continued...)
			run.open = run.open + len(continued) - 1
		case event == rules.CalledUnseen:
			b.callBack(p)
			paths = append(paths, p)
		default:
			b.checkLeaksAtEnd(p, event)
			run.Ends, run.open = true, run.open-1
		}
	}
}

// wait parks a path at a stop, with the other paths of its run that come there.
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
			p.Gather(b.Slopes)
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
		t.run.Edges = append(t.run.Edges, admitted.edge)
		t.run.open = t.run.open - 1
	}
}

// report notes a fault in the run at work, unless that has it already.
func (b *builder) report(p *rules.Path, f rules.Fault) {
	fault := Fault{f, b.position(p), p.Function}
	isSame := func(g Fault) bool { return g.Instr == f.Instr && g.Kind == f.Kind && g.Loan == f.Loan }
	if !slices.ContainsFunc(b.run.Faults, isSame) {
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
			seen[n] = true
			g.Nodes = append(g.Nodes, n)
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
		n.Context.Nodes = append(n.Context.Nodes, n)
		if n == n.Context.Entry {
			g.Contexts = append(g.Contexts, n.Context)
		}
	}
}

// Loops returns the loops of the context's function.
func (g *Graph) Loops(c *Context) []*shrink.Loop { return g.Flows[c.Function].Loops }
