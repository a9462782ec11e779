package interp

import (
	"slices"

	"halts/llvm"
)

// A run takes values from outside: inputs, uninitialised variables, and results of functions without a body.
// Each is named by its llvm.Origin, such as "the third execution of this instruction", and not by its place
// in a sequence. So the values that were found for a shrunk program fit the original too, although that may
// ask for more of them.

// origin counts an execution of the instruction at hand, and returns its name.
func (m *machine) origin() llvm.Origin {
	id := m.instr.ID
	if missing := int(id) + 1 - len(m.counts); missing > 0 {
		m.counts = append(m.counts, make([]int, missing)...)
	}
	m.counts[id]++
	return llvm.Origin{Instr: id, Count: m.counts[id] - 1}
}

// choose takes a value from outside. Without a World, a pointer from there is of unknown origin.
func (m *machine) choose(in *llvm.Instr, origin llvm.Origin, t llvm.Type) value {
	if m.World != nil && t.Kind == llvm.Pointer {
		reply := m.World.Replies[origin]
		return m.constant(&reply.Value)
	}
	if t.Kind != llvm.Integer || m.done || m.Blind {
		return value{base: tainted}
	}
	c := Choice{Origin: origin, Type: t, Instr: in, Time: m.steps}
	if in == m.instr {
		c.Pos, c.Model = m.userCall()
	} else if in != nil {
		c.Pos = in.Pos
	}
	if m.World != nil {
		c.Value = m.World.Replies[origin].Value.Value
	} else if m.Choose != nil {
		c.Value = m.Choose(c)
	}
	if m.ints != llvm.IntsMath || t == llvm.Bool || !t.Signed && c.Value.Sign() < 0 {
		c.Value = wrap(c.Value, t)
	}
	m.outcome.Choices = append(m.outcome.Choices, c)
	if len(m.outcome.Choices) > maxChoices {
		m.stop(OutOfSteps, "the run takes too many inputs")
	}
	return value{n: c.Value}
}

// undefined gives an uninitialised variable its value.
func (m *machine) undefined(in *llvm.Instr) value {
	origin := m.origin()
	origin.Offset = in.Size
	if in.Type.Kind == llvm.Pointer {
		return value{base: wild}
	}
	if !m.isRead(in.Dst) {
		return value{} // a variable whose initialiser follows is no input
	}
	return m.choose(in, origin, in.Type)
}

// isRead reports whether the rest of the run may read a register before it assigns it.
func (m *machine) isRead(r llvm.Reg) bool {
	if r == llvm.NoReg {
		return false
	}
	for _, in := range m.block.Instrs[m.next:] {
		for i := range in.Args {
			if a := &in.Args[i]; a.Kind == llvm.IsRegister && a.Reg == r {
				return true
			}
		}
		if in.Dst == r {
			return false
		}
	}
	return slices.ContainsFunc(m.block.Succs, func(b *llvm.Block) bool {
		_, live := slices.BinarySearch(m.function.live(b), r)
		return live
	})
}
