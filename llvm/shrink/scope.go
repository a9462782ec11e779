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
	written  *llvm.Function
	latest   map[string]llvm.Reg // of the locals with a name, the one that is declared last
	isReused map[string]bool     // several locals have the name
	isSet    map[string]bool     // the function assigns a variable of that name
	globals  map[string]*llvm.Global
}

// ScopeAt returns the scope at a block of f, which must be the head of a loop or the entry.
func (p *Program) ScopeAt(f *llvm.Function, head *llvm.Block) Scope {
	s := Scope{p.Original(f), map[string]llvm.Reg{}, map[string]bool{}, map[string]bool{}, map[string]*llvm.Global{}}
	if s.written == nil {
		s.written = f
		return s
	}
	for r := range s.written.Params {
		s.declare(s.written.Registers[r].Name, llvm.Reg(r))
	}
	for _, b := range wayTo(s.written, p.Source(head)) {
		for _, in := range b.Instrs {
			s.declare(s.assignedBy(in), in.Dst)
		}
	}
	for in := range s.written.Instructions {
		s.isSet[s.assignedBy(in)] = true
		for _, a := range in.Args {
			if a.Kind == llvm.IsGlobal {
				s.mention(a.Global)
			}
		}
	}
	return s
}

// assignedBy returns the name of the variable that in assigns or allocates, or "".
func (s Scope) assignedBy(in *llvm.Instr) string {
	switch {
	case in.Dst == llvm.NoReg:
		return ""
	case in.Op == llvm.Alloca:
		return in.Name
	}
	return s.written.Registers[in.Dst].Name
}

func (s Scope) declare(name string, r llvm.Reg) {
	if other, isKnown := s.latest[name]; isKnown && other != r {
		s.isReused[name] = true
	}
	if name != "" {
		s.latest[name] = max(s.latest[name], r)
	}
}

// mention notes a global of the function. Two with one name, as a static local and a namesake, leave nil.
func (s Scope) mention(g *llvm.Global) {
	if other, isKnown := s.globals[g.Source]; isKnown && other != g {
		s.globals[g.Source] = nil
	} else {
		s.globals[g.Source] = g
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

// wayTo returns the blocks of one way from the entry of f to a block, without that block.
func wayTo(f *llvm.Function, to *llvm.Block) (way []*llvm.Block) {
	from := map[*llvm.Block]*llvm.Block{}
	for work := f.Blocks[:1:1]; len(work) > 0 && work[0] != to; work = work[1:] {
		for _, next := range work[0].Succs {
			if from[next] == nil {
				from[next], work = work[0], append(work, next)
			}
		}
	}
	for b := from[to]; b != nil; b = from[b] {
		way = append(way, b)
	}
	return way
}
