package shrink

import (
	"math/rand/v2"
	"slices"

	"halts/lia"
	"halts/llvm"
)

// This file guesses the identities that identity.go proves. It walks through the function at random, and
// notes for each result that a product goes into how far it lies from each variable. A distance that is the
// same every time is a guess: if y - n * n is 1 on all walks, that may be so on all runs. Nothing here is
// trusted, so a wrong guess only costs a failed proof.

// The walks through a function: how many, how many blocks each has, and the most instructions of all.
const walks, walkLength, sampleSteps = 12, 60, 30_000

// sampler walks through a function, with random numbers for all that is no polynomial, and random branches.
// It only guesses, so it may compute modulo 2^64.
type sampler struct {
	f      *llvm.Function
	ints   llvm.Ints
	random *rand.Rand
	values []int64
	steps  int
	open   map[*llvm.Instr][]identity // for each result that a product goes into, those that have held so far
}

// guessIdentities returns at most one identity for each instruction.
func guessIdentities(f *llvm.Function, ints llvm.Ints) (found []identity) {
	s := sampler{
		f:      f,
		ints:   ints,
		random: rand.New(rand.NewPCG(1, 1)),
		values: make([]int64, len(f.Registers)),
		open:   map[*llvm.Instr][]identity{},
	}
	useful := beforeProducts(f)
	for range walks {
		for r := range s.values {
			s.values[r] = s.random.Int64()
		}
		for b, n := f.Blocks[0], 0; n < walkLength && s.steps < sampleSteps; n++ {
			s.execute(b)
			next := slices.DeleteFunc(slices.Clone(b.Succs), func(b *llvm.Block) bool { return !useful[b] })
			if len(next) == 0 {
				break
			}
			b = next[s.random.IntN(len(next))]
		}
	}
	for in := range f.Instructions {
		if held := s.open[in]; len(held) > 0 {
			found = append(found, held[0])
		}
	}
	return found
}

// beforeProducts returns the blocks from which a product can be reached.
func beforeProducts(f *llvm.Function) map[*llvm.Block]bool {
	reaches, predecessors := map[*llvm.Block]bool{}, predecessorsOf(f)
	work := slices.DeleteFunc(slices.Clone(f.Blocks), func(b *llvm.Block) bool {
		return !slices.ContainsFunc(b.Instrs, isProduct)
	})
	for ; len(work) > 0; work = work[1:] {
		if b := work[0]; !reaches[b] {
			reaches[b] = true
			work = append(work, predecessors[b]...)
		}
	}
	return reaches
}

func (s *sampler) execute(b *llvm.Block) {
	curved := map[llvm.Reg]bool{} // what a product of this block has gone into
	isCurved := func(v llvm.Operand) bool { return v.Kind == llvm.IsRegister && curved[v.Reg] }
	for i, in := range b.Instrs {
		s.steps++
		if in.Dst == llvm.NoReg {
			continue
		}
		p := ringValue(in, s.ints)
		value := s.evaluate(p)
		curves := p != nil && (isProduct(in) || slices.ContainsFunc(in.Args, isCurved))
		if curves && in.Op != llvm.Copy {
			s.note(identity{block: b, index: i}, value, curved)
		}
		s.values[in.Dst], curved[in.Dst] = value, curves
	}
}

// evaluate returns the value of p modulo 2^64, or a random number for nil.
func (s *sampler) evaluate(p polynomial) (sum int64) {
	if p == nil {
		return s.random.Int64()
	}
	for m, n := range p {
		product, _ := llvm.Signed(64).Wrap(n).Int64()
		for _, r := range m.factors() {
			product *= s.values[r]
		}
		sum += product
	}
	return sum
}

// note keeps those identities of an instruction that fit its value. The first time, it makes them.
func (s *sampler) note(at identity, value int64, curved map[llvm.Reg]bool) {
	in := at.instr()
	if held, isKnown := s.open[in]; isKnown {
		s.open[in] = slices.DeleteFunc(held, func(i identity) bool { return s.evaluate(i.value()) != value })
		return
	}
	variables := []llvm.Operand{llvm.Constant(in.Type, lia.Num{})}
	for r, register := range s.f.Registers {
		if register.Type == in.Type && !curved[llvm.Reg(r)] {
			variables = append(variables, s.f.Use(llvm.Reg(r)))
		}
	}
	s.open[in], s.steps = nil, s.steps+len(variables)
	for _, at.variable = range variables {
		at.constant = lia.Int(value - s.evaluate(polynomialOf(at.variable)))
		if at.constant.BitLen() < min(32, int(in.Type.Bits)-1) { // a large distance is chance
			s.open[in] = append(s.open[in], at)
		}
	}
}
