package facts

import "halts/lia"

// Interval is the integers between two bounds, either of which may be missing.
// The zero value is all integers.
type Interval struct {
	Low, High       lia.Num
	HasLow, HasHigh bool
}

// Between returns the interval from low to high.
func Between(low, high lia.Num) Interval { return Interval{low, high, true, true} }

// AtLeast returns the interval from low upwards.
func AtLeast(low lia.Num) Interval { return Interval{Low: low, HasLow: true} }

// Bounded reports whether i has both bounds.
func (i Interval) Bounded() bool { return i.HasLow && i.HasHigh }

// Fixed reports whether i is a single number.
func (i Interval) Fixed() bool { return i.Bounded() && i.Low.Equal(i.High) }

// Has reports whether n is in i.
func (i Interval) Has(n lia.Num) bool {
	return !(i.HasLow && n.Less(i.Low)) && !(i.HasHigh && i.High.Less(n))
}

// Within reports whether all of i is in j.
func (i Interval) Within(j Interval) bool {
	return (!j.HasLow || i.HasLow && !i.Low.Less(j.Low)) && (!j.HasHigh || i.HasHigh && !j.High.Less(i.High))
}

// Hull returns the least interval that holds i and j.
func (i Interval) Hull(j Interval) Interval {
	return Interval{i.Low.Min(j.Low), i.High.Max(j.High), i.HasLow && j.HasLow, i.HasHigh && j.HasHigh}
}

// AddScaled returns the interval of x + k * y, for x in i and y in j.
func (i Interval) AddScaled(j Interval, k lia.Num) Interval {
	if k.Sign() < 0 {
		j = Interval{j.High, j.Low, j.HasHigh, j.HasLow}
	}
	i.HasLow = i.HasLow && j.HasLow
	if i.HasLow {
		i.Low = i.Low.Add(j.Low.Mul(k))
	}
	i.HasHigh = i.HasHigh && j.HasHigh
	if i.HasHigh {
		i.High = i.High.Add(j.High.Mul(k))
	}
	return i
}

// Times returns the interval of x * y, for x in i and y in j, or all integers unless both are bounded.
func (i Interval) Times(j Interval) Interval {
	if !i.Bounded() || !j.Bounded() {
		return Interval{}
	}
	a, b, c, d := i.Low.Mul(j.Low), i.Low.Mul(j.High), i.High.Mul(j.Low), i.High.Mul(j.High)
	return Between(a.Min(b).Min(c.Min(d)), a.Max(b).Max(c.Max(d)))
}

// Constraints returns the conditions for t to be in i.
func (i Interval) Constraints(t lia.Term) []lia.Constraint { return i.appendConstraints(nil, t) }

func (i Interval) appendConstraints(out []lia.Constraint, t lia.Term) []lia.Constraint {
	if i.Fixed() {
		return append(out, lia.EQ(t, lia.Constant(i.Low)))
	}
	if i.HasLow {
		out = append(out, lia.GE(t, lia.Constant(i.Low)))
	}
	if i.HasHigh {
		out = append(out, lia.LE(t, lia.Constant(i.High)))
	}
	return out
}

// Excludes reports whether no number in i has the relation to 0.
func (i Interval) Excludes(r lia.Relation) bool {
	switch r {
	case lia.Zero:
		return !i.Has(lia.Num{})
	case lia.NonZero:
		return i.Fixed() && i.Low.IsZero()
	}
	return i.HasHigh && i.High.Sign() < 0
}

// nearest returns the number in i that is closest to n.
func (i Interval) nearest(n lia.Num) lia.Num {
	if i.HasLow {
		n = n.Max(i.Low)
	}
	if i.HasHigh {
		n = n.Min(i.High)
	}
	return n
}
