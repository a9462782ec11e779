package shrink

import (
	"halts/lia"
	"halts/llvm"
)

// interval is the integers from low to high. An end that is as far out as that of everything stands for no limit.
type interval struct{ low, high lia.Num }

// The ends of everything lie beyond any type, and so does their sum with any value of one.
var (
	everything = interval{lia.Pow2(2048).Neg(), lia.Pow2(2048)}
	farOut     = lia.Pow2(1024)
)

func only(n lia.Num) interval { return interval{n, n} }

func (s interval) includes(other interval) bool {
	return !other.low.Less(s.low) && !s.high.Less(other.high)
}

func (s interval) union(other interval) interval {
	return interval{s.low.Min(other.low), s.high.Max(other.high)}
}

func unionOf(intervals []interval) interval {
	all := intervals[0]
	for _, s := range intervals[1:] {
		all = all.union(s)
	}
	return all
}

// intersection returns the values in both, or other if there are none.
func (s interval) intersection(other interval) interval {
	if both := (interval{s.low.Max(other.low), s.high.Min(other.high)}); !both.high.Less(both.low) {
		return both
	}
	return other
}

// grown returns an interval that also includes the next one. After some rounds an end that moves goes on to the
// next threshold, or else is given up. So it cannot move for ever.
func (s interval) grown(next interval, round int, thresholds []lia.Num) interval {
	both := s.union(next)
	if round < growingRounds {
		return both
	}
	wide := everything
	for _, n := range append([]lia.Num{s.low, s.high}, thresholds...) {
		if !both.low.Less(n) {
			wide.low = wide.low.Max(n)
		}
		if !n.Less(both.high) {
			wide.high = wide.high.Min(n)
		}
	}
	return wide
}

// where returns the least interval of those values whose order beside n, which is -1, 0 or 1, is wanted.
func (s interval) where(isWanted func(order int) bool, n lia.Num) (values interval, areAny bool) {
	parts := [...]interval{{s.low, n.Sub(lia.Int(1))}, only(n), {n.Add(lia.Int(1)), s.high}}
	var kept []interval
	for i, part := range parts {
		part = interval{part.low.Max(s.low), part.high.Min(s.high)}
		if isWanted(i-1) && !part.high.Less(part.low) {
			kept = append(kept, part)
		}
	}
	if len(kept) == 0 {
		return s, false
	}
	return unionOf(kept), true
}

// apply returns an interval of the mathematical results of an operation.
func (s interval) apply(op llvm.Op, other interval) interval {
	isNatural := s.low.Sign() >= 0
	switch {
	case op == llvm.Add:
		return interval{s.low.Add(other.low), s.high.Add(other.high)}.withoutFarEnds()
	case op == llvm.Sub:
		return interval{s.low.Sub(other.high), s.high.Sub(other.low)}.withoutFarEnds()
	case op == llvm.Rem && other.low.Sign() > 0 && isNatural:
		return interval{lia.Num{}, other.high.Sub(lia.Int(1))}.withoutFarEnds()
	case op == llvm.Rem && other.low.Sign() > 0:
		return interval{lia.Int(1).Sub(other.high), other.high.Sub(lia.Int(1))}.withoutFarEnds()
	case op == llvm.And && other.low.Sign() >= 0:
		return interval{lia.Num{}, other.high}
	case op == llvm.And && isNatural:
		return interval{lia.Num{}, s.high}
	}
	return everything
}

func (s interval) withoutFarEnds() interval {
	if farOut.Less(s.low.Abs()) {
		s.low = everything.low
	}
	if farOut.Less(s.high.Abs()) {
		s.high = everything.high
	}
	return s
}
