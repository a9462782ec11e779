package drive

// The first run that hangs has whatever inputs the search happened to use, and a reader would take each of them
// for a cause. So each input is brought as near to 0 as it can be while the run still repeats: width = 300
// becomes width = 256, the least that a counter of 8 bits never reaches. The interpreter replays the result
// again.

import (
	"halts/lia"
	"halts/symex/drive/concolic"
	"halts/symex/drive/tape"
)

// shrinker holds the smallest inputs so far.
type shrinker struct {
	machine  *concolic.Machine
	budget   *lia.Budget
	inputs   concolic.Inputs
	steps    int64 // of the run with these inputs
	arrivals int
}

// shrink returns small inputs that do as well as these.
func shrink(m *concolic.Machine, inputs concolic.Inputs, b *lia.Budget) concolic.Inputs {
	s := shrinker{m, b, inputs, 0, 0}
	for range 3 {
		r := m.Run(concolic.Goal{Repeat: true}, s.inputs, b)
		s.steps, s.arrivals = r.Steps, r.Start+r.Period
		if r.Ending != concolic.Reached {
			break
		}
		taken, before := m.Taken(), len(s.inputs.Settings)
		for _, t := range taken {
			s.lessen(t)
		}
		if len(s.inputs.Settings) == before {
			break
		}
	}
	return s.inputs
}

// try keeps a value if the run still repeats, as soon and without much more work.
func (s *shrinker) try(input int32, value int64) bool {
	if s.budget.Exhausted() {
		return false
	}
	inputs := s.inputs.With(tape.Setting{Input: input, Value: value})
	r := s.machine.Run(concolic.Goal{Repeat: true, Within: s.arrivals}, inputs, s.budget)
	if r.Ending != concolic.Reached || r.Steps > 2*s.steps+1000 {
		return false
	}
	s.inputs, s.steps = inputs, r.Steps
	return true
}

// lessen tries 0, then 1 or a letter, and then bisects. A pointer only becomes null if the run tests it for
// that.
func (s *shrinker) lessen(t concolic.Taken) {
	switch {
	case t.Value == 0 || t.Pointer && !t.Tested || s.try(t.Input, 0) || t.Pointer:
		return
	case t.Text && (t.Value == 'a' || s.try(t.Input, 'a') || ' ' <= t.Value && t.Value <= '~'):
		return
	case t.Value == 1 || s.try(t.Input, 1):
		return
	}
	sign, high := int64(1), uint64(t.Value)
	if t.Signed && t.Value < 0 {
		sign, high = -1, -high
	}
	for _, small := range []uint64{2, 4, 8, 16, 256, 65536} {
		if small < high && s.try(t.Input, sign*int64(small)) {
			high = small
		}
	}
	if high > 1 && !s.try(t.Input, sign*int64(high-1)) {
		return
	}
	for low := uint64(1); low+2 < high; {
		if middle := low + (high-1-low)/2; s.try(t.Input, sign*int64(middle)) {
			high = middle + 1
		} else {
			low = middle
		}
	}
}
