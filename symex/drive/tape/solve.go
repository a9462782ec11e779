package tape

import (
	"math/rand/v2"
	"slices"

	"halts/llvm"
)

// The solver is a local search that starts from the run's own inputs. It takes a condition that fails,
// pushes the wanted value down through the operations to some inputs (push.go), computes the tape
// again, and goes on with the next condition that fails. With
//
//	if (at < size && (p[0] << 8 | p[1]) == 0x0102)
//
// it sets two bytes and leaves all else as it is, so the new run is likely to follow the old one. Masks,
// shifts and tables cost no more than sums. It is not complete, and need not be. The idea is from Niemetz,
// Preiner and Biere, "Precise and Complete Propagation Based Local Search for SMT" (CAV 2016).

// Condition says that a node is not zero, or that it is.
type Condition struct {
	Ref   Ref
	Holds bool
	Weak  bool // it is kept only if that is easy, as that an address stays what it was
}

// Setting gives an input a value.
type Setting struct {
	Input int32
	Value int64
}

// Solver finds inputs. The zero value is ready, and always makes the same random choices.
type Solver struct {
	Fixed func(input int32) bool // if set, it tells the inputs that must stay
	Work  int                    // grows by about one for each nanosecond

	*Tape
	random  rand.PCG
	undo    []change
	moved   []Ref // the inputs that the push at hand has changed
	settled []Ref // those that earlier pushes have changed, which it leaves alone
	dirty   []bool
	fuel    int   // for the push at hand
	plain   bool  // it takes the likeliest way at each choice
	careful bool  // it keeps the weak conditions
	margin  int64 // by which it overshoots an inequality
}

type change struct {
	ref Ref
	old int64
}

// How often the search starts afresh, and how many conditions it mends each time.
const attempts, repairs = 6, 10

// Solve returns settings that meet the goal, if possible by that margin, and whether they also keep
// the other conditions. It returns none if it cannot even meet the goal.
func (s *Solver) Solve(t *Tape, keep []Condition, goal Condition, margin int64) (settings []Setting, keeps bool) {
	s.Tape = t
	last := goal.Ref
	for _, c := range keep {
		last = max(last, c.Ref)
	}
	s.dirty = slices.Grow(s.dirty[:0], int(last)+1)[:last+1]
	for attempt := 0; attempt < attempts && !keeps; attempt++ {
		s.plain = attempt%(attempts/2) == 0
		s.careful = attempt < attempts/2
		s.settled = s.settled[:0]
		s.margin = margin
		if s.mend(goal, last) {
			s.margin = 0
			if settings == nil {
				settings = s.settings()
			}
			keeps = s.repair(keep, goal, last)
			if keeps {
				settings = s.settings()
			}
		}
		for _, c := range slices.Backward(s.undo) {
			s.nodes[c.ref].value = c.old
		}
		s.undo = s.undo[:0]
	}
	return settings, keeps
}

func (s *Solver) fails(c Condition) bool {
	return (s.nodes[c.Ref].value != 0) != c.Holds && (s.careful || !c.Weak)
}

func (s *Solver) repair(keep []Condition, goal Condition, last Ref) bool {
	for range repairs {
		s.Work += len(keep)
		broken := goal
		if i := slices.IndexFunc(keep, s.fails); i >= 0 && !s.fails(goal) {
			broken = keep[i]
		}
		if !s.fails(broken) {
			return true
		}
		if !s.mend(broken, last) {
			if s.plain || len(s.settled) == 0 || !s.oneIn(2) {
				return false
			}
			s.settled = s.settled[:0]
			s.mend(broken, last)
		}
	}
	return false
}

// mend tries to make one condition hold.
func (s *Solver) mend(c Condition, last Ref) bool {
	s.moved, s.fuel = s.moved[:0], 200
	if c.Holds {
		s.push(c.Ref, aim{1, above})
	} else {
		s.push(c.Ref, aim{})
	}
	s.Work += 20 * (205 - s.fuel)
	if len(s.moved) > 0 {
		s.recompute(last)
		s.settled = append(s.settled, s.moved...)
	}
	return !s.fails(c)
}

// recompute brings the nodes up to last in line with the inputs that have moved.
func (s *Solver) recompute(last Ref) {
	clear(s.dirty)
	for _, r := range s.moved {
		s.dirty[r] = true
	}
	first := slices.Min(s.moved)
	for r := first; r <= last; r++ {
		if n := &s.nodes[r]; n.op != llvm.Input && (s.dirty[n.a] || n.op != llvm.Load && s.dirty[n.b]) {
			s.dirty[r] = true
			s.set(r, s.evaluate(n))
			s.Work += 10
		}
	}
	s.Work += 3 * int(max(last-first, 0))
}

func (s *Solver) set(r Ref, value int64) {
	if n := &s.nodes[r]; n.value != value {
		s.undo = append(s.undo, change{r, n.value})
		n.value = value
	}
}

func (s *Solver) settings() (all []Setting) {
	for _, c := range s.undo {
		if n := &s.nodes[c.ref]; n.op == llvm.Input {
			all = append(all, Setting{int32(n.a), n.value})
		}
	}
	return all
}

func (s *Solver) oneIn(n uint64) bool { return !s.plain && s.random.Uint64()>>20%n == 0 }
