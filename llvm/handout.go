package llvm

// HandedOut returns the functions that other files may get the address of, and those that they
// surely can. Both include the functions that they can name.
//
//	static void tick(void) { ... }
//	void start(void) { set_timer(tick); }   // tick is possible, since set_timer has no body
//
// The answer comes from a graph of what leads to what, whose nodes are the functions, the globals and
// the registers. It tells neither a pointer from what it points at, nor one field from another. What is
// stored through a pointer that it cannot trace to a variable counts as handed out.
func (p *Program) HandedOut() (possible, sure map[*Function]bool) {
	may, must := leads{}, leads{}
	for _, g := range p.Globals {
		if g.IsVisible() {
			may.add(outside, node{global: g})
			must.add(outside, node{global: g})
		}
		for _, d := range g.Data {
			may.add(node{global: g}, nodeOf(nil, d.Value))
			if !g.Opaque {
				must.add(node{global: g}, nodeOf(nil, d.Value))
			}
		}
	}
	for _, f := range p.Functions {
		if !f.Static || f.Used {
			may.add(outside, node{function: f})
			must.add(outside, node{function: f})
		}
		may.add(node{function: f}, resultOf(f))
		may.addBody(f)
		if f.HasBody() && f.Blocks[0].Instrs[0].Op == Return && f.Result.Kind != Void {
			must.add(node{function: f}, nodeOf(f, f.Blocks[0].Instrs[0].Args[0]))
		}
	}
	for _, f := range p.Taken() {
		may.add(outside, resultOf(f)) // a call through a pointer is not followed
	}
	return may.functions(), must.functions()
}

// node is a function, a global, or a register of a function. The register NoReg is its result.
type node struct {
	function, owner *Function
	global          *Global
	register        Reg
}

// outside stands for the other files, and for a plain number, which leads nowhere new.
var outside node

func resultOf(f *Function) node { return node{owner: f, register: NoReg} }

func nodeOf(f *Function, a Operand) node {
	if a.Kind == IsRegister {
		return node{owner: f, register: a.Reg}
	}
	return node{function: a.Function, global: a.Global}
}

// leads holds for each node those whose addresses can be had from it.
type leads map[node][]node

func (l leads) add(from, to node) {
	if to != outside {
		l[from] = append(l[from], to)
	}
}

// addBody adds where the instructions of f pass their arguments on to.
func (l leads) addBody(f *Function) {
	definitions := f.Definitions()
	for in := range f.Instructions {
		result, callee := node{owner: f, register: in.Dst}, in.Callee()
		if callee != nil && in.Dst != NoReg {
			l.add(result, resultOf(callee))
		}
		for i, a := range in.Args {
			switch value := nodeOf(f, a); {
			case in.Op == Return:
				l.add(resultOf(f), value)
			case in.Op == Call && i == 0, in.Op.IsComparison():
			case callee != nil && callee.HasBody():
				l.add(node{owner: callee, register: Reg(i - 1)}, value)
			case in.Op == Call, in.Op == Arbitrary && in.Float == NotFloat:
				l.add(outside, value)
			case (in.Op == Store || in.Op == MemCopy) && i == 1:
				l.add(variableAt(f, in.Args[0], definitions), value)
			case in.Dst != NoReg:
				l.add(result, value)
			}
		}
	}
}

// variableAt returns the global or the stack object that a pointer is into, or else outside.
func variableAt(f *Function, pointer Operand, definitions []*Instr) node {
	for range definitions { // a chain that is longer has a cycle
		if pointer.Kind != IsRegister || definitions[pointer.Reg] == nil {
			break
		}
		switch in := definitions[pointer.Reg]; in.Op {
		case Alloca:
			return nodeOf(f, pointer)
		case Copy, Offset:
			pointer = in.Args[0]
		default:
			return outside
		}
	}
	return node{global: pointer.Global}
}

// functions returns those that outside leads to.
func (l leads) functions() map[*Function]bool {
	found, seen := map[*Function]bool{}, map[node]bool{}
	for waiting := []node{outside}; len(waiting) > 0; waiting = waiting[1:] {
		if n := waiting[0]; !seen[n] {
			seen[n] = true
			found[n.function] = true
			waiting = append(waiting, l[n]...)
		}
	}
	return found
}
