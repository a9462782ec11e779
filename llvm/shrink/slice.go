package shrink

import (
	"halts/lia"
	"halts/llvm"
)

// A value matters if a branch, an access, an allocation, a divisor or a call of unseen code uses it, or if
// one that matters is computed from it. The slice removes all others, across calls and variables too (Weiser,
// "Program Slicing", 1981):
//
//	for (i = 0; i < n; i++) {        for (i = 0; i < n; i++)
//	    sum += a[i];                     a[i];
//	}
//
// Only instructions that cannot fail are removed, and no branch reads what they compute. So a run takes the
// same way and has the same faults. That is why the read of a[i] stays, although its result does not.

// isPure reports whether in only computes its result: it cannot fail, and changes nothing else.
func isPure(in *llvm.Instr) bool {
	if in.Checked || in.Op == llvm.Arbitrary && len(in.Args) > 0 && in.Float == llvm.NotFloat {
		return false
	}
	if in.Op == llvm.Div || in.Op == llvm.Rem {
		return in.Args[1].Kind == llvm.IsConstant && !in.Args[1].Value.IsZero()
	}
	return in.Op <= llvm.Arbitrary || in.Op == llvm.Get
}

// slicer finds the values that matter. Its nodes are the registers and the result of each
// function, and the variables. It ignores the order of instructions.
type slicer struct {
	*Program
	first     map[*llvm.Function]int // the node of the result; those of the registers follow
	variables map[*llvm.Global]int
	needs     []need
	lastNeed  []int32 // for each node, an index into needs, plus 1
	addresses []int32 // the nodes where an address becomes an integer
}

// need is an edge in a node's list of the nodes that it depends on.
type need struct{ node, previous int32 }

// always is the node that everything with an effect hangs from.
const always = 0

// slice removes the computations that no branch, access, allocation, division or call of unseen
// code depends on, and reports whether there were any.
func (p *Program) slice() bool {
	s := slicer{Program: p, first: map[*llvm.Function]int{}, variables: map[*llvm.Global]int{}}
	nodes := 1
	for _, f := range p.Functions {
		s.first[f] = nodes
		nodes += 1 + len(f.Registers)
	}
	s.lastNeed = make([]int32, nodes)
	for _, f := range p.Functions {
		s.connect(f)
	}
	if p.Library && p.CallsPointer() { // the callee may be an exported function that is not kept
		for g, node := range s.variables {
			if g.Size >= p.Target.Pointer().Size() {
				s.depend(always, node)
			}
		}
	}
	if p.Library {
		s.keepReturnedAddresses()
	}
	matters := s.reach()
	changed := false
	for _, f := range p.Functions {
		first := s.first[f]
		changed = removeIf(f, func(in *llvm.Instr) bool { return s.trim(first, in, matters) }) || changed
	}
	return changed
}

// keepReturnedAddresses keeps the results by which a library may give its user the address of a
// static variable or function: the pointers, and the integers that are computed from an address.
func (s *slicer) keepReturnedAddresses() {
	users := map[int32][]int32{}
	for node := 1; node < len(s.lastNeed) && len(s.addresses) > 0; node++ {
		for i := s.lastNeed[node]; i != 0; i = s.needs[i-1].previous {
			users[s.needs[i-1].node] = append(users[s.needs[i-1].node], int32(node))
		}
	}
	holdsAddress := make([]bool, len(s.lastNeed))
	for work := s.addresses; len(work) > 0; work = work[1:] {
		if !holdsAddress[work[0]] {
			holdsAddress[work[0]] = true
			work = append(work, users[work[0]]...)
		}
	}
	for _, f := range s.Entries {
		if f.Result.Kind == llvm.Pointer || holdsAddress[s.first[f]] {
			s.depend(always, s.first[f])
		}
	}
}

// makesAddressInteger reports whether in converts a pointer, or takes its distance from a fixed address.
func makesAddressInteger(in *llvm.Instr) bool {
	return in.Op == llvm.Convert && in.Args[0].Type.Kind == llvm.Pointer ||
		in.Op == llvm.Distance && (in.Args[0].Kind == llvm.IsConstant || in.Args[1].Kind == llvm.IsConstant)
}

func (s *slicer) variableNode(g *llvm.Global) int {
	if s.variables[g] == 0 {
		s.variables[g] = len(s.lastNeed)
		s.lastNeed = append(s.lastNeed, 0)
	}
	return s.variables[g]
}

func (s *slicer) depend(node, on int) {
	s.needs = append(s.needs, need{int32(on), s.lastNeed[node]})
	s.lastNeed[node] = int32(len(s.needs))
}

// user returns the node that makes argument i of in matter.
func (s *slicer) user(first int, in *llvm.Instr, i int) int {
	switch callee := in.Callee(); {
	case in.Op == llvm.Return:
		return first
	case in.Op == llvm.Set:
		return s.variableNode(in.Global)
	case callee != nil && callee.HasBody() && i > 0:
		return s.first[callee] + i
	case isPure(in) && in.Dst != llvm.NoReg:
		return first + 1 + int(in.Dst)
	}
	return always
}

// connect adds the dependences of the instructions of f.
func (s *slicer) connect(f *llvm.Function) {
	first := s.first[f]
	if s.taken[f] {
		s.depend(always, first)
	}
	for in := range f.Instructions {
		for i, a := range in.Args {
			if a.Kind == llvm.IsRegister {
				s.depend(s.user(first, in, i), first+1+int(a.Reg))
			}
		}
		switch result := first + 1 + int(in.Dst); {
		case in.Dst == llvm.NoReg:
		case in.Op == llvm.Get:
			s.depend(result, s.variableNode(in.Global))
		case in.Callee() != nil:
			s.depend(result, s.first[in.Callee()])
		case makesAddressInteger(in):
			s.addresses = append(s.addresses, int32(result))
		}
		if in.Op == llvm.Set {
			s.variableNode(in.Global)
		}
	}
}

// reach tells for each node whether it matters.
func (s *slicer) reach() []bool {
	matters := make([]bool, len(s.lastNeed))
	matters[always] = true
	for stack := []int32{always}; len(stack) > 0; {
		node := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for i := s.lastNeed[node]; i != 0; i = s.needs[i-1].previous {
			if next := s.needs[i-1].node; !matters[next] {
				matters[next] = true
				stack = append(stack, next)
			}
		}
	}
	return matters
}

// trim drops the result and the arguments of in that do not matter, and reports whether the whole
// instruction is needless.
func (s *slicer) trim(first int, in *llvm.Instr, matters []bool) bool {
	if in.Dst != llvm.NoReg && !matters[first+1+int(in.Dst)] {
		in.Dst = llvm.NoReg
	}
	switch in.Op {
	case llvm.Set:
		return !matters[s.variables[in.Global]]
	case llvm.Call, llvm.Return:
		for i, a := range in.Args {
			if !matters[s.user(first, in, i)] {
				in.Args[i] = llvm.Constant(a.Type, lia.Num{})
			}
		}
	}
	return in.Dst == llvm.NoReg && isPure(in)
}
