package state_test

// The tests of the laws need abstract states together with concrete ones that they surely represent.
// Both come from a sketch: a random memory whose numbers are terms over two small variables. Written
// out with its terms it is an abstract state, and with numbers for the variables a concrete one.

import (
	"math/rand/v2"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/shrink"
	"halts/state"
	"halts/state/facts"
)

var (
	target      = llvm.Target{Name: "x86_64", PointerBits: 64}
	numberType  = llvm.Signed(64)
	pointerType = target.Pointer()
)

// Every block is a struct { long key, item; void *next, *back; }.
const (
	key, item, next, back = 0, 1, 2, 3

	fields, fieldSize = 4, 8
)

// Both functions have the registers (void *p, *q; long m, n).
const p, q, m, n llvm.Reg = 0, 1, 2, 3

var (
	allRegisters = []llvm.Reg{p, q, m, n}
	registers    = []llvm.Register{
		{Name: "p", Type: pointerType}, {Name: "q", Type: pointerType},
		{Name: "m", Type: numberType}, {Name: "n", Type: numberType},
	}
	caller = &llvm.Function{Name: "caller", Registers: registers}
	callee = &llvm.Function{Name: "callee", Registers: registers}
	world  = state.NewWorld(&shrink.Program{
		Program: &llvm.Program{Target: target},
		Flows: map[*llvm.Function]*shrink.Flow{
			callee: {Live: [][]llvm.Reg{{p, m, n}}, Effects: &shrink.Effects{}},
		},
	}, llvm.Semantics{Ints: llvm.IntsMath})
)

func typeOfField(field int) llvm.Type {
	if field >= next {
		return pointerType
	}
	return numberType
}

// word is a concrete value: a pointer to the start of a block, or a number if there is no block.
type word struct {
	block  *block
	number int64
}

type block struct {
	fields [fields]word
	freed  bool
}

// memory is a concrete state.
type memory struct {
	registers [4]word
	results   []word
	blocks    []*block
}

// sketch is a family of memories with the same pointers. Blocks are numbered from 1, as bases are.
type sketch struct {
	facts     []lia.Constraint // on the variables 0 and 1
	registers [4]state.Value
	blocks    []sketchedBlock
}

type sketchedBlock struct {
	fields [fields]state.Value
	freed  bool
	rest   state.Rest
	hidden [fields]bool // the state has no cell for the field, which its rest accounts for
	loose  bool         // the state has the cell for key at a symbolic offset
}

// Each variable of a sketch lies between these.
const lowest, highest = -2, 3

type generator struct{ *rand.Rand }

func newGenerator(seed uint64) generator { return generator{rand.New(rand.NewPCG(seed, 0))} }

func (g generator) oneIn(times int) bool { return g.IntN(times) == 0 }

func (g generator) small() int64 { return g.Int64N(7) - 3 }

func (g generator) term() lia.Term {
	t := lia.Const(g.small())
	for v := range lia.Var(2) {
		if g.oneIn(2) {
			t = t.AddScaled(v.Term(), lia.Int(g.small()))
		}
	}
	return t
}

// layout returns a sketch without numbers: a list, which may be linked both ways, end in a cycle or
// have a freed node. Mostly p is at its first node, and q is anywhere.
func (g generator) layout() sketch {
	s := sketch{blocks: make([]sketchedBlock, g.IntN(6))}
	anywhere := func() state.Base { return state.Base(g.IntN(len(s.blocks) + 1)) }
	doubly := g.oneIn(3)
	for i := range s.blocks {
		b := &s.blocks[i]
		if i+1 < len(s.blocks) {
			b.fields[next].Base = state.Base(i + 2)
		} else if g.oneIn(4) {
			b.fields[next].Base = anywhere()
		}
		if doubly {
			b.fields[back].Base = state.Base(i)
		}
		b.freed = g.oneIn(16)
	}
	s.registers[p].Base = state.Base(min(1, len(s.blocks)))
	if g.oneIn(5) {
		s.registers[p].Base = anywhere()
	}
	if g.oneIn(2) {
		s.registers[q].Base = anywhere()
	}
	return s
}

// fill returns the layout with random numbers and facts. The keys of a list often go in steps.
func (g generator) fill(layout sketch) sketch {
	s := sketch{registers: layout.registers}
	s.registers[m], s.registers[n] = state.Int(g.term()), state.Int(g.term())
	solution := lia.Model{lia.Int(lowest + g.Int64N(6)), lia.Int(lowest + g.Int64N(6))}
	for range g.IntN(4) {
		fact := lia.Constraint{Term: g.term(), Relation: lia.Relation(g.IntN(3))}
		if !fact.Holds(solution) {
			fact = fact.Not()
		}
		s.facts = append(s.facts, fact)
	}
	first, step := g.term(), g.small()
	for i, b := range layout.blocks {
		b.fields[key] = state.Int(first.PlusInt(int64(i) * step))
		if g.oneIn(4) {
			b.fields[key] = state.Int(g.term())
		}
		if g.oneIn(2) {
			b.fields[item] = state.Int(g.term())
		}
		s.blocks = append(s.blocks, g.obscure(b))
	}
	return s
}

// obscure chooses how much the abstract state says of a block.
func (g generator) obscure(b sketchedBlock) sketchedBlock {
	b.rest = []state.Rest{state.Initial, state.Arbitrary, state.Uninitialised}[g.IntN(3)]
	b.loose = g.oneIn(8)
	for field, v := range b.fields {
		isImplied := b.rest == state.Initial && v.Equal(state.Value{}) || b.rest == state.Arbitrary && field == item
		b.hidden[field] = isImplied && g.oneIn(2)
	}
	return b
}

// state returns the abstract state of the caller that says what the sketch does.
func (s sketch) state() *state.State {
	t := state.New(world, &facts.Session{})
	t.Function = caller
	t.Restrict(allRegisters, nil)
	for range 2 {
		t.Knowledge.Fresh(facts.Between(lia.Int(lowest), lia.Int(highest)), lia.Num{})
	}
	for _, fact := range s.facts {
		t.Knowledge.Assume(fact)
	}
	for r, v := range s.registers {
		t.Registers.Set(r, v)
	}
	for _, b := range s.blocks {
		o := state.Object{Size: lia.Const(fields * fieldSize), Rest: b.rest}
		for field, v := range b.fields {
			c := state.Cell{Offset: lia.Const(int64(field) * fieldSize), Type: typeOfField(field), Value: v}
			if field == key && b.loose { // an index that is 0 in the witnesses, though the state does not know that
				c.Offset = t.Knowledge.Fresh(facts.Between(lia.Int(0), lia.Int(1)), lia.Num{}).Scale(lia.Int(fieldSize))
			}
			if !b.hidden[field] {
				o.Insert(c)
			}
		}
		if base := t.Allocate(o); b.freed {
			t.Kill(base)
		}
	}
	return t
}

// witnesses returns up to four memories of the sketch, and at least one.
func (g generator) witnesses(s sketch) []*memory {
	var found []*memory
	const values = highest - lowest + 1
	for _, i := range g.Perm(values * values) {
		model := lia.Model{lia.Int(lowest + int64(i/values)), lia.Int(lowest + int64(i%values))}
		holds := len(found) < 4
		for _, fact := range s.facts {
			holds = holds && fact.Holds(model)
		}
		if holds {
			found = append(found, s.memory(model))
		}
	}
	return found
}

func (s sketch) memory(model lia.Model) *memory {
	real := &memory{}
	for _, b := range s.blocks {
		real.blocks = append(real.blocks, &block{freed: b.freed})
	}
	concrete := func(v state.Value) word {
		if v.Base > 0 {
			return word{block: real.blocks[v.Base-1]}
		}
		number, _ := v.Term.Eval(model).Int64()
		return word{number: number}
	}
	for r, v := range s.registers {
		real.registers[r] = concrete(v)
	}
	for i, b := range s.blocks {
		for field, v := range b.fields {
			real.blocks[i].fields[field] = concrete(v)
		}
	}
	return real
}
