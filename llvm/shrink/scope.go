package shrink

import "halts/llvm"

// A bound or a ranking function names variables, and the user reads each name as the source does at the loop.
// A shrunk function cannot tell what that is, since it has lost the variables and assignments that do not matter:
//
//	int m = n; n = 0; for (i = 0; i < m; i++) ;          n is no name for the limit
//	int m = n; for (int n = 0; n < m; n++) ;             nor is it here
//
// So the function as it was written is asked. A variable that is in scope at a block is assigned on every way
// there, and one way is enough to find them all. It may find more, which only costs a name.

// Scope tells which names mean what they seem to at the head of a loop, or at the entry of a function.
type Scope struct {
	*names
	latest   map[string]llvm.Reg // of the locals with a name, the one that is declared last
	isReused map[string]bool     // several locals have the name
}

// names is what all scopes of a function share.
type names struct {
	locals  [][]local               // that each block assigns
	from    []*llvm.Block           // the block before each, on one way from the entry
	isSet   map[string]bool         // the function assigns a variable of that name
	globals map[string]*llvm.Global // that it mentions; nil for two with one name, as a static local and a namesake
}

// local is a variable, by its register or by that of its address.
type local struct {
	name string
	llvm.Reg
}

// ScopeAt returns the scope at a block of f, which must be the head of a loop or the entry.
func (p *Program) ScopeAt(f *llvm.Function, head *llvm.Block) Scope {
	s, written := Scope{&names{}, map[string]llvm.Reg{}, map[string]bool{}}, p.Original(f)
	if written == nil {
		return s
	}
	shared, isKnown := p.names.Load(written)
	if !isKnown {
		shared, _ = p.names.LoadOrStore(written, namesOf(written))
	}
	s.names = shared.(*names)
	for r := range written.Params {
		s.declare(local{written.Registers[r].Name, llvm.Reg(r)})
	}
	for b := s.from[p.Source(head).Index]; b != nil; b = s.from[b.Index] {
		for _, l := range s.locals[b.Index] {
			s.declare(l)
		}
	}
	return s
}

func namesOf(f *llvm.Function) *names {
	n := &names{make([][]local, len(f.Blocks)), waysFromEntry(f), map[string]bool{}, map[string]*llvm.Global{}}
	for _, b := range f.Blocks {
		for _, in := range b.Instrs {
			if name := assignedBy(f, in); name != "" {
				n.locals[b.Index], n.isSet[name] = append(n.locals[b.Index], local{name, in.Dst}), true
			}
			for _, a := range in.Args {
				if a.Kind == llvm.IsGlobal {
					n.mention(a.Global)
				}
			}
		}
	}
	return n
}

// assignedBy returns the name of the variable that in assigns or allocates, or "".
func assignedBy(f *llvm.Function, in *llvm.Instr) string {
	switch {
	case in.Dst == llvm.NoReg:
		return ""
	case in.Op == llvm.Alloca:
		return in.Name
	}
	return f.Registers[in.Dst].Name
}

func (n *names) mention(g *llvm.Global) {
	if other, isKnown := n.globals[g.Source]; isKnown && other != g {
		n.globals[g.Source] = nil
	} else {
		n.globals[g.Source] = g
	}
}

func (s Scope) declare(l local) {
	other, isKnown := s.latest[l.name]
	if isKnown && other != l.Reg {
		s.isReused[l.name] = true
	}
	if l.name != "" && (!isKnown || other < l.Reg) {
		s.latest[l.name] = l.Reg
	}
}

// ShowsRegister reports whether the name of a register of the shrunk function means that register.
func (s Scope) ShowsRegister(r llvm.Register) bool {
	_, isGlobal := s.globals[r.Name]
	return !isGlobal && (!s.isReused[r.Name] || s.latest[r.Name] == r.Declared)
}

// ShowsSlot reports whether the name of a local that lies in memory means that local.
func (s Scope) ShowsSlot(name string) bool {
	_, isGlobal := s.globals[name]
	return !isGlobal && !s.isReused[name]
}

// ShowsGlobal reports whether the name of a global means that global.
func (s Scope) ShowsGlobal(g *llvm.Global) bool {
	_, isLocal := s.latest[g.Source]
	mentioned, isMentioned := s.globals[g.Source]
	return !isLocal && (!isMentioned || mentioned != nil && mentioned.Name == g.Name)
}

// IsFixed reports whether a parameter has its first value all through the function.
func (s Scope) IsFixed(parameter string) bool { return !s.isSet[parameter] }

// waysFromEntry returns for each block the one before it on a shortest way from the entry, or nil.
func waysFromEntry(f *llvm.Function) []*llvm.Block {
	from := make([]*llvm.Block, len(f.Blocks))
	for work := f.Blocks[:1:1]; len(work) > 0; work = work[1:] {
		for _, next := range work[0].Succs {
			if from[next.Index] == nil {
				from[next.Index], work = work[0], append(work, next)
			}
		}
	}
	return from
}
