package shrink

// A polynomial that a loop computes is often just a variable plus a constant:
//
//	for (n = 0, y = 1; n < k; y += 2 * n + 1) n = n + y - n * n;   // y is n * n + 1, so this is n + 1
//
// Such an identity is guessed from walks through the function (sample.go), and proved by going backwards
// from it, through all assignments and ignoring all tests. That gives the polynomials that must be 0 at each
// block. One that is a linear combination of those before says nothing new, and none may be left at the entry
// (Müller-Olm and Seidl, "Computing Polynomial Program Invariants", IPL 2004). What holds in the integers holds
// modulo a power of two, so arithmetic that always wraps is covered too. The proof of each identity takes all
// of them for granted at earlier moments, which is an induction on the length of the run.

import (
	"maps"
	"slices"

	"halts/lia"
	"halts/llvm"
)

// identity says that an instruction computes variable + constant. The variable may be the constant 0.
type identity struct {
	block    *llvm.Block
	index    int
	variable llvm.Operand
	constant lia.Num
}

func (i identity) instr() *llvm.Instr { return i.block.Instrs[i.index] }

func (i identity) value() polynomial {
	return polynomialOf(i.variable).plus(polynomial{"": i.constant}, 1)
}

// reduce replaces the polynomials of f that have an identity, and reports whether there were any.
func reduce(f *llvm.Function, ints llvm.Ints) bool {
	if len(f.Registers) > maxRegisters {
		return false
	}
	proof := identityProof{ints: ints, predecessors: predecessorsOf(f), steps: identitySteps}
	identities := guessIdentities(f, ints)
	for known := -1; known != len(identities); {
		known, proof.granted = len(identities), map[*llvm.Instr]polynomial{}
		for _, i := range identities {
			proof.granted[i.instr()] = i.value()
		}
		identities = slices.DeleteFunc(identities, func(i identity) bool { return !proof.holds(i) })
	}
	for _, i := range identities {
		in := i.instr()
		in.Op = llvm.Add
		in.Args = []llvm.Operand{i.variable, llvm.Constant(in.Type, i.constant.Abs())}
		if i.constant.Sign() < 0 {
			in.Op = llvm.Sub
		}
	}
	return len(identities) > 0
}

// ringValue is exactValue, but also for the types in which all arithmetic wraps.
func ringValue(in *llvm.Instr, ints llvm.Ints) polynomial {
	if ints == llvm.IntsWrap || !in.Type.Signed && !in.NoWrap {
		ints = llvm.IntsMath
	}
	return exactValue(in, ints)
}

// identitySteps limits the instructions and terms that the proofs for one function may visit.
const identitySteps = 30_000

// identityProof proves the identities of one function, each with the help of those that are granted.
type identityProof struct {
	ints         llvm.Ints
	predecessors map[*llvm.Block][]*llvm.Block
	granted      map[*llvm.Instr]polynomial
	steps        int
}

// holds reports whether the difference between the two sides of an identity is 0 on every way to it.
func (p *identityProof) holds(i identity) bool {
	zeros := map[*llvm.Block]span{}
	var vanishes func(q polynomial, b *llvm.Block, end int) bool
	vanishes = func(q polynomial, b *llvm.Block, end int) bool {
		q = p.before(q, b.Instrs[:end])
		if q == nil {
			return false
		}
		if zeros[b] == nil {
			zeros[b] = span{}
		}
		q = zeros[b].add(q)
		if len(q) == 0 {
			return true
		}
		fails := func(from *llvm.Block) bool { return !vanishes(q, from, len(from.Instrs)) }
		return b.Index > 0 && !slices.ContainsFunc(p.predecessors[b], fails)
	}
	return vanishes(ringValue(i.instr(), p.ints).plus(i.value(), -1), i.block, i.index)
}

// before returns what has, before some code, the value that q has after it; or nil.
func (p *identityProof) before(q polynomial, code []*llvm.Instr) polynomial {
	for _, in := range slices.Backward(code) {
		p.steps -= 1 + len(q)/8
		if p.steps < 0 {
			return nil
		}
		if in.Dst == llvm.NoReg || !q.mentions(in.Dst) {
			continue
		}
		value := p.granted[in]
		if value == nil {
			value = ringValue(in, p.ints)
		}
		if value == nil {
			return nil
		}
		p.steps -= len(q) * len(value)
		q = q.with(in.Dst, value)
		if q.isHuge() {
			return nil
		}
	}
	return q
}

// span is linearly independent polynomials, each under its greatest monomial.
type span map[monomial]polynomial

// add extends the span by p, and returns the part of p that is new, up to a factor.
func (s span) add(p polynomial) polynomial {
	for len(p) > 0 {
		greatest := slices.Max(slices.Collect(maps.Keys(p)))
		known := s[greatest]
		if known == nil {
			s[greatest] = p
			break
		}
		p = p.times(polynomial{"": known[greatest]}).plus(known.times(polynomial{"": p[greatest]}), -1).primitive()
	}
	return p
}
