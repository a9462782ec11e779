package drive

import (
	"container/heap"
	"math/bits"
	"slices"

	"halts/lia"
	"halts/symex/drive/concolic"
	"halts/symex/drive/tape"
)

// search looks for a run that meets a goal. Each run adds the turns that it did not take to a queue,
// and the cheapest is taken next. A turn is cheap if it is near the goal, if no run has gone that way
// or tried to, and if it comes from a run that did something new. So the search goes straight on while
// that brings news, as through the checks of a header, and turns elsewhere when it does not.
type search struct {
	machine *concolic.Machine
	goal    concolic.Goal
	budget  *lia.Budget
	solver  tape.Solver
	accept  func(concolic.Inputs, concolic.Result) bool // judges a run that meets the goal, while the machine still has it
	admits  func(concolic.Turn) bool                    // if set, it tells which turns may be taken
	rounds  int                                         // the most that a run has made and left

	queue                 queue
	offered               map[uint64]bool // the paths of the turns that were queued
	taken                 map[uint64]int  // for each edge, by how many runs
	tried                 map[try]int
	maxTries, maxPatience int
	keptNodes             int // of all the tapes that are kept
	serial                int
	hasFloatSeeds         bool
}

// try is what the search counts its attempts by: one side of a branch, at some visit of that branch, or at any
// if count is -1.
type try struct {
	edge  uint64
	count int32
}

// tries returns how a turn is counted: by itself, with those of other rounds, and with those of other visits.
func tries(t *concolic.Turn) [3]try {
	return [3]try{{t.Edge + t.Round + 1<<32, t.Count}, {t.Edge, t.Count}, {t.Edge, -1}}
}

// isSpent reports whether a turn, or those like it, have been tried often enough.
func (s *search) isSpent(t *concolic.Turn) bool {
	k := tries(t)
	return s.tried[k[0]] >= s.maxTries || s.tried[k[1]] >= 4*s.maxTries || s.tried[k[2]] >= 24*s.maxTries
}

// trial is a run that has been made.
type trial struct {
	inputs     concolic.Inputs
	tape       *tape.Tape // nil if it was too much to keep
	conditions []tape.Condition
	steps      int64
	stale      int // how many runs in a row have led to it without anything new
}

// candidate is a run that is yet to be made: another with one more turn, or just with its inputs.
type candidate struct {
	from   *trial
	turn   concolic.Turn
	margin int64
	extra  int // is added to the cost
	cost   int
	serial int
}

// The seeds, in the order in which they are tried.
var seeds = []concolic.Seed{
	{Number: 3, Byte: 1},
	{},
	{Number: 300},
	{Number: 1, Byte: 1, Spread: 12},
	{Number: 1, Byte: 'a', Reply: 1},
	{Number: 40, Byte: 0xff, Reply: -1},
}

// These are huge as a float and as a double, so that they absorb any usual step. The first is 1e30f in each half.
var floatSeeds = []int64{0x7149f2ca_7149f2ca, 0xf149f2ca_f149f2ca - 1<<64}

// sowFloats adds the seeds for floating point, once a run has met any.
func (s *search) sowFloats() {
	if s.hasFloatSeeds || !s.goal.Repeat || !s.machine.ComputesFloats() {
		return
	}
	s.hasFloatSeeds = true
	for i, n := range floatSeeds {
		s.begin(concolic.Inputs{Seed: concolic.Seed{Number: n, Reply: n}}, i*costOfSeed)
	}
}

// What a candidate costs, beside its distance.
const (
	costOfSeed     = 9 // for each seed before it
	costOfLength   = 4 // for each doubling of the run beyond shortRun instructions, since a hang is short
	shortRun       = 1000
	costOfTaken    = 4 // for each doubling of the runs that have gone that way
	costOfCount    = 1 // for each doubling of the visits to the branch
	costOfStale    = 2
	costOfPatience = 10
	costOfMargin   = 12
	maxDistance    = 24
)

// What a candidate costs for each earlier try, in the order of tries.
var costOfTries = [3]int{7, 3, 1}

const (
	maxKeptNodes = 1 << 20
	maxPatience  = 4
	wideMargin   = 300 // takes a counter of 8 bits round
	workInAStep  = 300
	stepsForATry = 60_000 // each turn may be tried once more for so many steps of the budget
	fewestTries  = 3
	mostTries    = 40
)

func newSearch(m *concolic.Machine, goal concolic.Goal, b *lia.Budget) *search {
	return &search{machine: m, goal: goal, budget: b, offered: map[uint64]bool{}, taken: map[uint64]int{}, tried: map[try]int{},
		maxPatience: maxPatience, maxTries: int(min(fewestTries+b.Left()/stepsForATry, mostTries))}
}

// sow starts the search from each seed.
func (s *search) sow() *search {
	order := slices.Clone(seeds)
	if s.goal.Repeat {
		order[0], order[1] = order[1], order[0] // zeros make the smallest hangs, and most of them
	}
	for i, seed := range order {
		s.begin(concolic.Inputs{Seed: seed}, i*costOfSeed)
	}
	return s
}

func (s *search) begin(inputs concolic.Inputs, cost int) {
	s.add(candidate{from: &trial{inputs: inputs}, extra: cost, turn: concolic.Turn{Edge: uint64(s.serial), Urgent: true}})
}

// run reports whether it has found a run that is accepted.
func (s *search) run() bool {
	for len(s.queue) > 0 && s.budget.Spend(1) {
		c := heap.Pop(&s.queue).(*candidate)
		if s.isSpent(&c.turn) {
			continue
		}
		if cost := s.cost(c); cost > c.cost {
			c.cost = cost
			heap.Push(&s.queue, c)
			continue
		}
		for _, k := range tries(&c.turn) {
			s.tried[k]++
		}
		if inputs, ok := s.inputs(c); ok && s.make(inputs, c.from.stale) {
			return true
		}
	}
	return false
}

// cost returns what a candidate costs now. That grows as other runs take its edge, so run asks again before it
// takes one.
func (s *search) cost(c *candidate) int {
	t := &c.turn
	cost := c.extra + costOfCount*bits.Len32(uint32(t.Count))
	if s.goal.Repeat {
		cost += costOfLength * bits.Len64(uint64(c.from.steps/shortRun))
	}
	for i, k := range tries(t) {
		cost += costOfTries[i] * s.tried[k]
	}
	if t.Stalls && s.taken[t.Edge] == 0 {
		return cost - costOfSeed
	} else if t.Urgent {
		return cost + min(int(t.Far), maxDistance)/2
	}
	return cost + min(int(t.Far), maxDistance) + costOfTaken*min(bits.Len(uint(s.taken[t.Edge])), 4) + costOfStale*c.from.stale
}

func (s *search) add(c candidate) {
	s.serial++
	c.cost, c.serial = s.cost(&c), s.serial
	heap.Push(&s.queue, &c)
	s.budget.Spend(1)
}

// inputs returns those of a candidate, if it can find any.
func (s *search) inputs(c *candidate) (concolic.Inputs, bool) {
	if c.turn.Goal.Ref == 0 {
		return c.from.inputs.With(c.turn.Settings...), true
	}
	t, conditions := c.from.tape, c.from.conditions
	if t == nil {
		r := s.machine.Run(s.goal, c.from.inputs, s.budget)
		t, conditions = r.Tape, r.Conditions
		if c.turn.Keep > len(conditions) || int(c.turn.Goal.Ref) >= t.Len() {
			return concolic.Inputs{}, false // it was cut short
		}
	}
	settings, _ := s.solver.Solve(t, conditions[:c.turn.Keep], c.turn.Goal, c.margin)
	s.budget.Spend(2 + s.solver.Work/workInAStep)
	s.solver.Work = 0
	return c.from.inputs.With(settings...), len(settings) > 0
}

// make makes a run, and reports whether it is accepted.
func (s *search) make(inputs concolic.Inputs, stale int) bool {
	r := s.machine.Run(s.goal, inputs, s.budget)
	s.rounds = max(s.rounds, r.Rounds)
	s.sowFloats()
	s.learn(&trial{inputs: inputs, stale: stale + 1, steps: r.Steps}, r)
	switch {
	case r.Ending == concolic.TooLong && inputs.Patience < s.maxPatience:
		inputs.Patience++
		s.add(candidate{from: &trial{inputs: inputs, steps: r.Steps}, extra: costOfPatience * inputs.Patience,
			turn: concolic.Turn{Edge: ^r.Last, Count: int32(inputs.Patience), Urgent: true}})
	case r.Ending != concolic.Reached:
	case s.accept(inputs, r):
		return true
	case s.goal.Repeat && !inputs.Strict:
		inputs.Strict = true
		s.add(candidate{from: &trial{inputs: inputs}, turn: concolic.Turn{Edge: ^uint64(1), Urgent: true}})
	}
	return false
}

// learn counts the edges of a run, and queues its turns.
func (s *search) learn(t *trial, r concolic.Result) {
	for _, edge := range r.Edges {
		s.taken[edge]++
		if s.taken[edge] == 1 {
			t.stale = 0
		}
	}
	s.budget.Spend((len(r.Edges) + len(r.Turns)) / 6)
	before := s.serial
	for _, turn := range r.Turns {
		if s.offered[turn.Path] || s.admits != nil && !s.admits(turn) || s.isSpent(&turn) {
			continue
		}
		s.offered[turn.Path] = true
		s.add(candidate{from: t, turn: turn})
		if turn.Bound {
			turn.Edge++
			s.add(candidate{from: t, turn: turn, margin: wideMargin, extra: costOfMargin})
		}
	}
	if s.serial > before && s.keptNodes < maxKeptNodes {
		t.tape, t.conditions = r.Tape.Clone(), slices.Clone(r.Conditions)
		s.keptNodes += r.Tape.Len()
	}
}

// queue has the cheapest candidate first, and of those the latest.
type queue []*candidate

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(c any)   { *q = append(*q, c.(*candidate)) }

func (q queue) Less(i, j int) bool {
	return q[i].cost < q[j].cost || q[i].cost == q[j].cost && q[i].serial > q[j].serial
}

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
