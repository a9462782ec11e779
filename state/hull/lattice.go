package hull

// The values that the slots of a state can have are points with one coordinate for each slot. This file finds
// the smallest grid that holds the points of both sides: one point, plus all integer combinations of some
// vectors.
//
//	(i, p) = (0, 8) and (1, 12)   span   (0, 8) + v0 * (1, 4)
//
// So the new slots are i = v0 and p = 8 + 4 * v0. That says at once that p == 8 + 4 * i and that p is a
// multiple of 4. Such a grid has all affine equalities (Karr, Acta Informatica, 1976) and all linear
// congruences (Granger, TAPSOFT 1991) of the points.
//
// It holds both sides because its vectors include the coefficients of each variable of either side, and the
// difference of their constants. Any further vector only adds points. A grid can grow only finitely often, so
// merging comes to an end.

import (
	"slices"

	"halts/lia"
)

// lattice is the integer combinations of some vectors, in Hermite normal form. A vector is written as a term
// whose variables are slot numbers. Element i is the basis vector that starts at slot i, its pivot, or else 0.
type lattice []lia.Term

// maxJointModulus is the largest modulus of a congruence between several slots that is kept.
// Larger ones are nearly always accidents of the few points seen so far.
const maxJointModulus = 4

// span returns the slots as terms over new variables, such that every value of each side's slots
// is a value of these terms. The variables are numbered in the order of their pivots, and most are
// simply the value of their pivot slot.
func span(sides ...[]lia.Term) []lia.Term {
	l := make(lattice, len(sides[0]))
	offset := constants(sides[0])
	for _, slots := range sides {
		for _, column := range columns(slots) {
			l.insert(column)
		}
		l.insert(constants(slots).Sub(offset))
	}
	for l.normalise(); l.dropJointCongruences(); {
		l.normalise()
	}
	slots := make([]lia.Term, len(l))
	for _, m := range l.reduce(offset, 0).Monomials {
		slots[m.Var].Const = m.Coef
	}
	next := lia.Var(0)
	for _, vector := range l {
		for _, m := range vector.Monomials {
			slots[m.Var].Monomials = append(slots[m.Var].Monomials, lia.Monomial{Var: next, Coef: m.Coef})
		}
		if !vector.IsConst() {
			next++
		}
	}
	return slots
}

// constants returns the vector of the slots' constants.
func constants(slots []lia.Term) lia.Term {
	var vector lia.Term
	for i, t := range slots {
		if !t.Const.IsZero() {
			vector.Monomials = append(vector.Monomials, lia.Monomial{Var: lia.Var(i), Coef: t.Const})
		}
	}
	return vector
}

// columns returns, for each variable of the slots, the vector of its coefficients.
func columns(slots []lia.Term) []lia.Term {
	var vectors []lia.Term
	index := map[lia.Var]int{}
	for i, t := range slots {
		for _, m := range t.Monomials {
			j, known := index[m.Var]
			if !known {
				j = len(vectors)
				index[m.Var] = len(vectors)
				vectors = append(vectors, lia.Term{})
			}
			vectors[j].Monomials = append(vectors[j].Monomials, lia.Monomial{Var: lia.Var(i), Coef: m.Coef})
		}
	}
	return vectors
}

// insert makes l the smallest lattice that also holds the vector.
func (l lattice) insert(vector lia.Term) {
	for !vector.IsConst() {
		slot := vector.Monomials[0].Var
		basis := l[slot]
		if len(basis.Monomials) == 1 && basis.Monomials[0].Coef.Is(1) {
			vector.Monomials = vector.Monomials[1:]
			continue
		}
		// Euclid's algorithm on the two first entries leaves their gcd in basis, and 0 in vector.
		if basis.IsConst() {
			basis, vector = vector, basis
		}
		for !vector.IsConst() && vector.Monomials[0].Var == slot {
			vector = vector.AddScaled(basis, vector.Monomials[0].Coef.Quo(basis.Monomials[0].Coef).Neg())
			if !vector.IsConst() && vector.Monomials[0].Var == slot {
				basis, vector = vector, basis
			}
		}
		l[slot] = basis
		if basis.Monomials[0].Coef.Sign() < 0 {
			l[slot] = basis.Neg()
		}
	}
}

// reduce subtracts basis vectors until the entries from the given one on are below their pivots.
func (l lattice) reduce(vector lia.Term, from int) lia.Term {
	done, rest := slices.Clone(vector.Monomials[:from]), vector.Monomials[from:]
	for len(rest) > 0 {
		m := rest[0]
		if basis := l[m.Var]; !basis.IsConst() {
			times := m.Coef.FloorDiv(basis.Monomials[0].Coef)
			m.Coef = m.Coef.Sub(times.Mul(basis.Monomials[0].Coef))
			rest = lia.Term{Monomials: rest[1:]}.AddScaled(lia.Term{Monomials: basis.Monomials[1:]}, times.Neg()).Monomials
		} else {
			rest = rest[1:]
		}
		if !m.Coef.IsZero() {
			done = append(done, m)
		}
	}
	return lia.Term{Monomials: done}
}

// normalise reduces each basis vector by the later ones, so that equal lattices are written alike.
func (l lattice) normalise() {
	for slot, vector := range slices.Backward(l) {
		if len(vector.Monomials) > 1 {
			l[slot] = l.reduce(vector, 1)
		}
	}
}

// dropJointCongruences frees a slot that has a large modulus and depends on other slots, and
// reports whether there was one. Where it can, it keeps the equalities: after "p += 6; n -= 6" the
// sum is still the same.
func (l lattice) dropJointCongruences() bool {
	for _, vector := range l {
		for i, m := range vector.Monomials {
			basis := l[m.Var]
			if i == 0 || basis.IsConst() || !lia.Int(maxJointModulus).Less(basis.Monomials[0].Coef) {
				continue
			}
			if finer, divides := basis.Divide(basis.Monomials[0].Coef); divides {
				l.insert(finer)
			} else {
				l.insert(m.Var.Term())
			}
			return true
		}
	}
	return false
}

// Pivots returns, for each variable of general slots, the slot that determines it.
func Pivots(general []lia.Term) []int {
	var pivots []int
	for i, t := range general {
		if n := len(t.Monomials); n > 0 && int(t.Monomials[n-1].Var) == len(pivots) {
			pivots = append(pivots, i)
		}
	}
	return pivots
}

// Match returns the values of the variables of general slots that give the pivots the specific
// slots' values: the paper's instantiation μ. The other slots remain to be compared.
func Match(general, specific []lia.Term) ([]lia.Term, bool) {
	pivots := Pivots(general)
	values := make([]lia.Term, len(pivots))
	for v, slot := range pivots {
		t, divisible := specific[slot].Sub(general[slot].Apply(values)).Divide(general[slot].Coef(lia.Var(v)))
		if !divisible {
			return nil, false
		}
		values[v] = t
	}
	return values, true
}
