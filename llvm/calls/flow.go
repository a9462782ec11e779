package calls

import (
	"slices"

	"halts/llvm"
	"halts/llvm/shrink"
)

// The analysis is Andersen's ("Program Analysis and Specialization for the C Programming Language",
// 1994), cut down to what calls need. It knows two kinds of address by name: those of functions, and
// those of constant tables that hold such addresses. Every other value is "anything". All memory but
// the tables is one node, and "anything" may be whatever that node holds, or come from outside.
//
//	static const struct ops table = {open, close};
//	ops = &table;  ...  ops->run();      // may call open or close: fields are not told apart
//
// Each instruction says how addresses flow from node to node, and they are passed on until nothing is new.
// It is sound because an address leaves the registers only by being stored, converted or handed to
// unseen code, and each of these is noted; whatever comes back from there is "anything".

// address is a function, a table, or with neither "anything".
type address struct {
	function *llvm.Function
	table    *llvm.Global
}

// node is a set of addresses, with what happens to each.
type node struct {
	holds    []address
	has      map[address]bool
	watchers []func(address)
}

// flow is the state of the analysis. The work is the watchers that have yet to see an address.
type flow struct {
	*shrink.Program
	graph     *Graph
	memory    *node
	tables    map[*llvm.Global]bool
	registers map[*llvm.Function][]*node // the last is the result
	variables map[*llvm.Global]*node
	handed    []handover
	work      []func()
}

// followAddresses finds the targets of the indirect calls, and returns what is handed out.
func (g *Graph) followAddresses(p *shrink.Program) []handover {
	if !needsFollowing(p) {
		return nil
	}
	w := &flow{
		Program:   p,
		graph:     g,
		memory:    &node{},
		tables:    findTables(p),
		registers: map[*llvm.Function][]*node{},
		variables: map[*llvm.Global]*node{},
	}
	w.watch(w.memory, func(a address) { w.handOut(a, nil, w.memory) })
	for _, global := range p.Globals {
		if !w.tables[global] || global.IsVisible() || p.Partial {
			w.spill(global, w.memory)
		}
	}
	for _, global := range p.Variables {
		w.variables[global] = w.constant(global.Data[0].Value)
		w.add(w.variables[global], address{})
	}
	for _, f := range p.Entries {
		w.expose(f)
	}
	for _, f := range p.Functions {
		if p.Partial && p.IsTaken(f) {
			w.add(w.memory, address{function: f})
		}
		for _, b := range f.Blocks {
			w.block(f, b)
		}
	}
	for len(w.work) > 0 {
		next := w.work[0]
		w.work = w.work[1:]
		next()
	}
	return w.handed
}

// needsFollowing reports whether any function's address is taken, or any call goes through a pointer.
func needsFollowing(p *shrink.Program) bool {
	return slices.ContainsFunc(p.Functions, func(f *llvm.Function) bool {
		for in := range callsOf(f) {
			if in.Callee() == nil {
				return true
			}
		}
		return p.IsTaken(f)
	})
}

// findTables returns the constants that hold addresses.
func findTables(p *shrink.Program) map[*llvm.Global]bool {
	tables := map[*llvm.Global]bool{}
	isFunction := func(d llvm.Datum) bool { return d.Value.Kind == llvm.IsFunction }
	for _, g := range p.Globals {
		tables[g] = g.Constant && !g.Opaque && slices.ContainsFunc(g.Data, isFunction)
	}
	return tables
}

func (w *flow) add(n *node, a address) {
	if n.has[a] {
		return
	}
	if n.has == nil {
		n.has = map[address]bool{}
	}
	n.holds = append(n.holds, a)
	n.has[a] = true
	for _, watcher := range n.watchers {
		w.work = append(w.work, func() { watcher(a) })
	}
}

// watch calls watcher once for each address that n holds, now or later.
func (w *flow) watch(n *node, watcher func(address)) {
	n.watchers = append(n.watchers, watcher)
	for _, a := range n.holds {
		watcher(a)
	}
}

// connect makes all that one node holds, now or later, flow to another.
func (w *flow) connect(from, to *node) { w.watch(from, func(a address) { w.add(to, a) }) }

func (w *flow) addressOf(v llvm.Operand) address {
	if w.tables[v.Global] {
		return address{table: v.Global}
	}
	return address{function: v.Function}
}

func (w *flow) constant(v llvm.Operand) *node {
	n := &node{}
	if v.Kind != llvm.IsConstant || !v.Value.IsZero() {
		w.add(n, w.addressOf(v))
	}
	return n
}

// spill adds all that a global holds to a node.
func (w *flow) spill(g *llvm.Global, to *node) {
	for _, d := range g.Data {
		if d.Value.Kind != llvm.IsConstant || d.Value.Type.Kind == llvm.Pointer && !d.Value.Value.IsZero() {
			w.add(to, w.addressOf(d.Value))
		}
	}
}

func (w *flow) register(f *llvm.Function, r llvm.Reg) *node {
	if w.registers[f] == nil {
		w.registers[f] = make([]*node, len(f.Registers)+1)
	}
	if w.registers[f][r] == nil {
		w.registers[f][r] = &node{}
	}
	return w.registers[f][r]
}

func (w *flow) result(f *llvm.Function) *node { return w.register(f, llvm.Reg(len(f.Registers))) }

// expose lets unseen code call f.
func (w *flow) expose(f *llvm.Function) {
	for r := range f.Params {
		w.add(w.register(f, llvm.Reg(r)), address{})
	}
	w.connect(w.result(f), w.memory)
}

// handOut notes that unseen code gets an address. All that a table holds goes the same way.
func (w *flow) handOut(a address, to *llvm.Function, way *node) {
	if a.table != nil {
		w.spill(a.table, way)
	} else if h := (handover{a.function, to}); a.function != nil && a.function.HasBody() && !slices.Contains(w.handed, h) {
		w.handed = append(w.handed, h)
		w.expose(a.function)
	}
}

// block adds the constraints of a block. Temporaries share registers, so within a block each
// assignment has a node of its own.
func (w *flow) block(f *llvm.Function, b *llvm.Block) {
	latest := map[llvm.Reg]*node{}
	operand := func(v llvm.Operand) *node {
		switch {
		case v.Kind != llvm.IsRegister:
			return w.constant(v)
		case v.Type.Kind != llvm.Pointer:
			return &node{holds: []address{{}}}
		case latest[v.Reg] != nil:
			return latest[v.Reg]
		}
		return w.register(f, v.Reg)
	}
	for _, in := range b.Instrs {
		if result := w.instruction(f, in, operand); in.Dst != llvm.NoReg {
			latest[in.Dst] = result
		}
	}
	for _, s := range b.Succs {
		for _, r := range w.Flows[f].Live[s.Index] {
			if latest[r] != nil {
				w.connect(latest[r], w.register(f, r))
			}
		}
	}
}

// instruction adds the constraints of an instruction, and returns the node of a pointer that it gives.
func (w *flow) instruction(f *llvm.Function, in *llvm.Instr, operand func(llvm.Operand) *node) *node {
	isPointer := func(v llvm.Operand) bool { return v.Type.Kind == llvm.Pointer || v.Kind > llvm.IsRegister }
	if in.Type.Kind != llvm.Pointer && !slices.ContainsFunc(in.Args, isPointer) {
		return nil
	}
	result := &node{}
	switch in.Op {
	case llvm.Copy, llvm.Offset:
		w.connect(operand(in.Args[0]), result)
	case llvm.Select:
		w.connect(operand(in.Args[1]), result)
		w.connect(operand(in.Args[2]), result)
	case llvm.Get:
		w.connect(w.variables[in.Global], result)
	case llvm.Set:
		w.connect(operand(in.Args[0]), w.variables[in.Global])
	case llvm.Return:
		w.connect(operand(in.Args[0]), w.result(f))
	case llvm.Load:
		w.load(operand(in.Args[0]), result, in.Type.Kind == llvm.Pointer)
	case llvm.MemCopy, llvm.Realloc:
		w.load(operand(in.Args[1]), result, false)
	case llvm.Store:
		w.connect(operand(in.Args[1]), w.memory)
	case llvm.Call:
		w.call(in, operand, result)
	case llvm.Equal, llvm.NotEqual, llvm.Less, llvm.LessEqual:
	default:
		for _, v := range in.Args {
			w.connect(operand(v), w.memory)
		}
		w.add(result, address{})
	}
	return result
}

// load adds what a read gives to result. What is read other than as a pointer may go anywhere.
func (w *flow) load(from, result *node, asPointer bool) {
	w.watch(from, func(a address) {
		if a.table == nil || !asPointer {
			w.add(result, address{})
		}
		if a.table != nil && asPointer {
			w.spill(a.table, result)
		} else if a.table != nil {
			w.spill(a.table, w.memory)
		}
	})
}

// call connects a call to each function that its pointer comes to hold.
func (w *flow) call(in *llvm.Instr, operand func(llvm.Operand) *node, result *node) {
	args := make([]*node, len(in.Args)-1)
	for i := range args {
		args[i] = operand(in.Args[i+1])
	}
	targets := operand(in.Args[0])
	if in.Callee() == nil {
		pointer := targets
		targets = &node{}
		w.watch(pointer, func(a address) {
			w.add(targets, a)
			if a == (address{}) {
				w.connect(w.memory, targets)
			}
		})
	}
	w.watch(targets, func(a address) {
		f := a.function
		if a.table != nil {
			return
		}
		isMismatch := f != nil && f.HasBody() && !in.Matches(f)
		w.graph.Mismatched = w.graph.Mismatched || isMismatch
		// What a function of another type does is anyone's guess, so it counts as unseen code that calls back.
		if isMismatch && in.Callee() == nil || f != nil && f.Params > len(args) {
			w.add(w.memory, a)
			f = nil
		}
		w.noteTarget(in, f)
		w.pass(in, f, args, result)
	})
}

func (w *flow) noteTarget(in *llvm.Instr, f *llvm.Function) {
	if t := w.graph.indirect[in]; in.Callee() == nil && f == nil {
		w.graph.indirect[in] = Targets{t.Functions, true}
	} else if in.Callee() == nil {
		w.graph.indirect[in] = Targets{append(t.Functions, f), t.Outside}
	}
}

// pass connects a call to one of its targets; nil is unseen code behind a pointer.
func (w *flow) pass(in *llvm.Instr, f *llvm.Function, args []*node, result *node) {
	if f == nil || !f.HasBody() {
		given := &node{}
		w.watch(given, func(a address) { w.handOut(a, f, given) })
		for _, arg := range args {
			w.connect(arg, given)
		}
		w.add(result, address{})
		return
	}
	for i, parameter := range f.Registers[:f.Params] {
		if parameter.Type.Kind == llvm.Pointer {
			w.connect(args[i], w.register(f, llvm.Reg(i)))
		} else if in.Args[i+1].Type.Kind == llvm.Pointer {
			w.connect(args[i], w.memory)
		}
	}
	switch {
	case in.Type.Kind == f.Result.Kind:
		w.connect(w.result(f), result)
	case f.Result.Kind == llvm.Pointer:
		w.connect(w.result(f), w.memory)
	default:
		w.add(result, address{})
	}
}
