package tape

// Pushing works backwards from a wanted result to the inputs. For (x + 3) * 2 >= 20 it asks that x + 3 be 10 or
// more, and then that x be 7 or more, and sets x to 7. Each operation is inverted for one operand, with the
// other as it is. Many inverses are rough, which does no harm: the tape is computed again afterwards, and that
// tells whether the aim was met.

import (
	"math/bits"
	"slices"

	"halts/llvm"
)

// aim is a wanted value, and the side of it on which others will do too.
type aim struct {
	value int64
	side  int8
}

const below, exactly, above int8 = -1, 0, 1

func (a aim) isMetBy(n *node) bool {
	return n.value == a.value ||
		a.side == above && n.result().less(a.value, n.value) ||
		a.side == below && n.result().less(n.value, a.value)
}

// push changes inputs so that a node comes as near to the aim as it can. Of two operands it moves the
// later one first, since less of the run depends on it, and then the other for what is left.
func (s *Solver) push(r Ref, want aim) {
	n := &s.nodes[r]
	if n.op == llvm.Copy || want.isMetBy(n) || s.fuel <= 0 {
		return
	}
	s.fuel--
	switch n.op {
	case llvm.Input:
		s.move(r, want.value)
	case llvm.Convert:
		s.pushConversion(r, want)
	case llvm.Load:
		s.pushLookup(n, want)
	default:
		left, before := n.a > n.b != s.oneIn(3), len(s.moved)
		s.pushOperand(n, left, want)
		if len(s.moved) > before && s.nodes[n.a].op != llvm.Copy && s.nodes[n.b].op != llvm.Copy {
			s.recompute(r) // the two may share inputs
		}
		s.set(r, s.evaluate(n))
		if !want.isMetBy(n) {
			s.pushOperand(n, !left, want)
		}
	}
	s.set(r, s.evaluate(n))
}

// move sets an input to the nearest value of its type.
func (s *Solver) move(r Ref, value int64) {
	n := &s.nodes[r]
	if slices.Contains(s.settled, r) || s.Fixed != nil && s.Fixed(int32(n.a)) {
		return
	}
	if n.of.Wrap(value) != value {
		least := int64(0)
		if n.of.Signed {
			least = -1 << (n.of.Bits - 1)
		}
		if value < 0 {
			value = least
		} else {
			value = least + 1<<n.of.Bits - 1
		}
	}
	if value != n.value {
		s.moved = append(s.moved, r)
		s.set(r, value)
	}
}

// pushConversion tries the two nearest values of the operand that have the wanted low bits.
func (s *Solver) pushConversion(r Ref, want aim) {
	n := &s.nodes[r]
	step := want.value - n.value
	if want.side == exactly {
		step = Type{n.of.Bits, true}.Wrap(step)
	}
	near := s.nodes[n.a].value + step
	s.push(n.a, aim{near, want.side})
	s.set(r, s.evaluate(n))
	if want.isMetBy(n) || n.of.Bits == 64 || n.of.Wrap(want.value) != want.value {
		return
	}
	if step < 0 {
		s.push(n.a, aim{value: near + 1<<n.of.Bits})
	} else {
		s.push(n.a, aim{value: near - 1<<n.of.Bits})
	}
}

// pushLookup moves the offset to an entry that will do, or else to a gap, which holds 0.
func (s *Solver) pushLookup(n *node, want aim) {
	table, size := s.tables[n.b], int64(n.of.Bits+7)/8
	count := min(table.Size/size, 512)
	first, tries := s.nodes[n.a].value/size, 3
	if !s.plain && count > 0 {
		first = int64(s.random.Uint64() % uint64(count))
	}
	for i := int64(0); i < count && tries > 0; i++ {
		at, entry := (max(first, 0)+i)%count*size, node{of: n.of}
		if d := DatumAt(table, at); d != nil {
			entry.value = n.of.Wrap(Bits(&d.Value))
		}
		s.Work += 40
		if want.isMetBy(&entry) {
			s.push(n.a, aim{value: at})
			if s.nodes[n.a].value == at {
				return
			}
			tries--
		}
	}
}

// pushOperand moves one operand of n, and takes the other as it is.
func (s *Solver) pushOperand(n *node, left bool, want aim) {
	this, other := n.a, n.b
	if !left {
		this, other = other, this
	}
	if s.nodes[this].op == llvm.Copy {
		return
	}
	x, y := s.nodes[this].value, s.nodes[other].value
	switch {
	case n.op.IsComparison():
		s.pushComparison(n, this, y, left, want.value > 0)
	case n.op == llvm.Or || n.op == llvm.Add && want.value >= 0 && s.ones(this, onesDepth)&s.ones(other, onesDepth) == 0:
		mine := s.ones(this, onesDepth)
		s.push(this, aim{value: within(mine|s.ones(other, onesDepth), want) & mine})
	case n.op == llvm.And && s.nodes[other].op == llvm.Copy:
		s.pushMasked(this, y, want)
	case n.op == llvm.And:
		s.push(this, aim{value: x&^y | want.value})
	default:
		if inverse, ok := invert(n, left, x, y, want); ok {
			s.push(this, inverse)
		}
	}
}

func (s *Solver) pushMasked(r Ref, mask int64, want aim) {
	n := &s.nodes[r]
	if n.op == llvm.Load && want.side == above && want.value == 1 { // any entry with one of the bits
		for _, d := range s.tables[n.b].Data[:min(len(s.tables[n.b].Data), 512)] {
			if entry := n.of.Wrap(Bits(&d.Value)); entry&mask != 0 && !s.oneIn(2) {
				s.push(r, aim{value: entry})
				return
			}
		}
	}
	value := n.value&^mask | within(mask, want)
	if s.oneIn(3) {
		value &= mask
	}
	s.push(r, aim{value: n.result().Wrap(value)})
}

func (s *Solver) pushComparison(n *node, this Ref, other int64, left, holds bool) {
	if n.op == llvm.Equal || n.op == llvm.NotEqual {
		if holds == (n.op == llvm.Equal) {
			s.push(this, aim{value: other})
			return
		}
		side := above
		if s.oneIn(3) {
			side = below
		}
		for range 2 {
			if s.nodes[this].value == other {
				s.push(this, aim{other + int64(side)*(1+s.margin), side})
			}
			side = -side
		}
		return
	}
	side, gap := above, s.margin
	if left == holds {
		side = below
	}
	if holds == (n.op == llvm.Less) {
		gap++
	}
	if s.oneIn(3) {
		gap += int64(s.random.Uint64() >> 60)
	}
	value := n.of.Wrap(other + int64(side)*gap)
	if side == below && n.of.less(other, value) {
		value = 0
	}
	s.push(this, aim{value, side})
}

// invert returns the aim for the operand x of n, where the other one is y.
func invert(n *node, left bool, x, y int64, want aim) (aim, bool) {
	t, side := want.value, want.side
	switch {
	case n.op == llvm.Add:
		return aim{n.of.Wrap(t - y), side}, true
	case n.op == llvm.Sub && left:
		return aim{n.of.Wrap(t + y), side}, true
	case n.op == llvm.Sub:
		return aim{n.of.Wrap(y - t), -side}, true
	case n.op == llvm.Xor:
		return aim{value: t ^ y}, true
	case n.op == llvm.Mul && y == 0:
		return aim{value: 1}, true
	case n.op == llvm.Mul:
		return quotient(want, y), true
	case n.op == llvm.Shl && left:
		return quotient(want, 1<<(y&63)), true
	case n.op == llvm.Shr && left:
		return aim{n.of.Wrap(t<<(y&63) | x&(1<<(y&63)-1)), side}, true
	case n.op == llvm.Div && left:
		return aim{n.of.Wrap(t * y), side}, y > 0
	case n.op == llvm.Rem && left:
		return aim{value: x - n.value + t}, true
	case n.op == llvm.Shl:
		return aim{int64(bits.Len64(uint64(t)) - bits.Len64(uint64(y))), side}, true
	case n.op == llvm.Shr:
		return aim{int64(bits.Len64(uint64(y)) - bits.Len64(uint64(t))), -side}, true
	case n.op == llvm.Div && t != 0:
		return aim{value: y / t}, true
	case n.op == llvm.Rem && t == 0:
		return aim{value: 1}, true
	}
	return aim{y + 1, above}, true
}

// quotient returns the aim for x, given that for x * k.
func quotient(want aim, k int64) aim {
	if k < 0 {
		want, k = aim{-want.value, -want.side}, -k
	}
	q, r := want.value/k, want.value%k
	if want.side == above && r > 0 || want.side == below && r < 0 {
		q += int64(want.side)
	}
	return aim{q, want.side}
}

// within returns a value near the aim that has no bits outside the mask.
func within(mask int64, want aim) int64 {
	value := want.value
	for want.side == above && value > 0 && value&^mask != 0 {
		value += value & -value
	}
	return value & mask
}

const onesDepth = 12

// ones returns the bits that a node may have set, as far as its last operations tell.
func (s *Solver) ones(r Ref, depth int) int64 {
	n := &s.nodes[r]
	all := n.result().Wrap(-1)
	if n.op == llvm.Copy {
		return n.value
	}
	s.Work += 5
	if depth == 0 || n.op == llvm.Input || n.op == llvm.Load {
		return all
	}
	switch count := s.nodes[n.b]; {
	case n.op == llvm.Convert:
		return n.of.Wrap(s.ones(n.a, depth-1))
	case n.op == llvm.And:
		return s.ones(n.a, depth-1) & s.ones(n.b, depth-1)
	case n.op == llvm.Or || n.op == llvm.Xor:
		return s.ones(n.a, depth-1) | s.ones(n.b, depth-1)
	case n.op == llvm.Add:
		if a, b := s.ones(n.a, depth-1), s.ones(n.b, depth-1); a&b == 0 {
			return a | b
		}
	case count.op != llvm.Copy:
	case n.op == llvm.Shl || n.op == llvm.Shr || n.op == llvm.Mul && bits.OnesCount64(uint64(count.value)) == 1:
		return compute(n.op, n.of, s.ones(n.a, depth-1), count.value)
	}
	return all
}
