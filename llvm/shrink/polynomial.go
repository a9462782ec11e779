package shrink

import (
	"maps"
	"slices"

	"halts/lia"
	"halts/llvm"
)

// monomial is a product of registers of one type, in order, with a rune for each. As a string it can be the
// key of a map. The empty one is 1.
type monomial string

func monomialOf(registers ...rune) monomial { return monomial(slices.Sorted(slices.Values(registers))) }

func (m monomial) factors() []rune { return []rune(m) }

// polynomial gives each monomial its coefficient.
type polynomial map[monomial]lia.Num

func polynomialOf(v llvm.Operand) polynomial {
	if v.Kind == llvm.IsRegister {
		return polynomial{monomialOf(rune(v.Reg)): lia.Int(1)}
	}
	return polynomial{"": v.Value}
}

// plus returns p + factor * q.
func (p polynomial) plus(q polynomial, factor int64) polynomial {
	sum := maps.Clone(p)
	for m, n := range q {
		sum[m] = sum[m].Add(n.Mul(lia.Int(factor)))
	}
	maps.DeleteFunc(sum, func(_ monomial, n lia.Num) bool { return n.IsZero() })
	return sum
}

func (p polynomial) times(q polynomial) polynomial {
	product := polynomial{}
	for m, a := range p {
		for n, b := range q {
			product = product.plus(polynomial{monomialOf((m + n).factors()...): a.Mul(b)}, 1)
		}
	}
	return product
}

// with returns m with a polynomial in place of a register.
func (m monomial) with(r llvm.Reg, value polynomial) polynomial {
	result := polynomial{"": lia.Int(1)}
	for _, factor := range m.factors() {
		if factor == rune(r) {
			result = result.times(value)
		} else {
			result = result.times(polynomial{monomialOf(factor): lia.Int(1)})
		}
	}
	return result
}

// with returns p with a polynomial in place of a register.
func (p polynomial) with(r llvm.Reg, value polynomial) polynomial {
	result := polynomial{}
	for m, n := range p {
		result = result.plus(m.with(r, value).times(polynomial{"": n}), 1)
	}
	return result
}

func (p polynomial) mentions(r llvm.Reg) bool {
	for m := range p {
		if slices.Contains(m.factors(), rune(r)) {
			return true
		}
	}
	return false
}

// isHuge reports whether p has too many terms, or too high a degree, to go on with.
func (p polynomial) isHuge() bool {
	for m, n := range p {
		if len(m.factors()) > maxDegree || n.BitLen() > 256 {
			return true
		}
	}
	return len(p) > maxMonomials
}

// primitive divides p, in place, by the greatest common divisor of its coefficients.
func (p polynomial) primitive() polynomial {
	var common lia.Num
	for _, n := range p {
		common = common.GCD(n)
	}
	for m, n := range p {
		p[m] = n.Quo(common)
	}
	return p
}

// exactValue returns the polynomial that an instruction computes, or nil.
func exactValue(in *llvm.Instr, ints llvm.Ints) polynomial {
	isExact := ints == llvm.IntsMath || ints == llvm.IntsC && in.NoWrap && !in.Speculative
	isForeign := func(v llvm.Operand) bool { return v.Kind > llvm.IsRegister || v.Type != in.Type }
	if in.Type.Kind != llvm.Integer || in.Checked || slices.ContainsFunc(in.Args, isForeign) {
		return nil
	}
	switch {
	case in.Op == llvm.Copy:
		return polynomialOf(in.Args[0])
	case in.Op == llvm.Add && isExact:
		return polynomialOf(in.Args[0]).plus(polynomialOf(in.Args[1]), 1)
	case in.Op == llvm.Sub && isExact:
		return polynomialOf(in.Args[0]).plus(polynomialOf(in.Args[1]), -1)
	case in.Op == llvm.Mul && isExact:
		return polynomialOf(in.Args[0]).times(polynomialOf(in.Args[1]))
	}
	return nil
}
