package rank

// The search for a proof goes depth first. For each component it first tries the techniques whose steps cannot
// make a problem harder, such as a ranking function, and commits to the first that applies. Only if none does,
// it tries those that may blow a problem up for nothing, such as unrolling, and backtracks over them. The
// number of such steps on one branch is the depth, and it is raised one at a time, so that simple proofs are
// found first.

import "halts/lia"

// Effort is how hard Prove tries.
type Effort int

// The efforts.
const (
	Quick    Effort = iota // linear and lexicographic ranking functions
	Thorough               // also phases, refinement of the control flow, and unrolling
)

// Proof is the result of Prove.
type Proof struct {
	terminates bool
	arguments  []*argument // one for each component
}

// Terminates reports whether the proof is complete.
func (p *Proof) Terminates() bool { return p.terminates }

// argument is a step on a problem, and an argument for each component of what it leaves.
type argument struct {
	problem problem
	step    step
	rest    []*argument
}

// step makes a problem simpler.
type step interface {
	// apply returns what is left of the problem. It uses no solver.
	apply(p problem) problem
	// verify confirms that p terminates if what is left does.
	verify(p problem, c *checker)
}

// technique proposes steps for a problem, in order, until yield returns false.
type technique func(s *search, p problem, yield func(step) bool)

// search is the state of Prove, with what it has found out about single transitions.
type search struct {
	budget *lia.Budget
	convex map[*Transition][]lia.Constraint
	models map[*Transition]lia.Model
	pruned int // the steps so far, on this branch of the proof, that have done more than chain transitions
}

func newSearch(budget *lia.Budget) *search {
	return &search{budget: budget, convex: map[*Transition][]lia.Constraint{}, models: map[*Transition]lia.Model{}}
}

// Prove looks for a proof that every run of the system ends, or takes only Inner transitions from some point on.
func Prove(sys *System, effort Effort, budget *lia.Budget) *Proof {
	s := newSearch(budget)
	proof := &Proof{}
	if effort == Quick {
		proof.arguments, proof.terminates = s.solve(problemOf(sys), 0)
		return proof
	}
	for depth := 1; depth <= maxDepth && !proof.terminates; depth++ {
		proof.arguments, proof.terminates = s.solve(problemOf(sys), depth)
	}
	return proof
}

// maxDepth is the most steps on one branch of a proof that may turn out to be useless.
const maxDepth = 4

// solve returns an argument for each component of p, if it finds them all.
func (s *search) solve(p problem, depth int) ([]*argument, bool) {
	var arguments []*argument
	for _, component := range p.components() {
		a := s.solveComponent(component, depth)
		if a == nil {
			return nil, false
		}
		arguments = append(arguments, a)
	}
	return arguments, true
}

// solveComponent returns an argument with at most depth steps on a branch that may be useless, or nil.
func (s *search) solveComponent(p problem, depth int) (found *argument) {
	try := func(st step, depth int) {
		if _, isChaining := st.(chaining); !isChaining {
			s.pruned++
			defer func() { s.pruned-- }()
		}
		if rest, solved := s.solve(st.apply(p), depth); solved {
			found = &argument{p, st, rest}
		}
	}
	// These steps never make a problem harder, so the first that applies is final.
	for _, propose := range []technique{
		chainLocation, guessRanking, dropLastRounds, synthesiseRanking,
		guessByRanges, splitDisequations, rankByRanges,
	} {
		applied := false
		if s.budget.Spend(5 + len(p.transitions)) {
			propose(s, p, func(st step) bool {
				try(st, depth)
				applied = true
				return false
			})
		}
		if applied {
			return found
		}
	}
	// These may lead nowhere, so each step gets only a part of the budget.
	for _, propose := range []technique{findPhases, solveProducts, splitQuotients, refineControl, unroll, splitStates, solveMultiples} {
		if depth == 0 || found != nil {
			break
		}
		propose(s, p, func(st step) bool {
			whole := s.budget
			s.budget = whole.Part(whole.Left() / 4)
			try(st, depth-1)
			s.budget = whole
			return found == nil && !whole.Exhausted()
		})
	}
	return found
}

// convexGuard returns the equations and inequations that follow from the guard for the variables
// of the source and the update.
func (s *search) convexGuard(t *Transition, arity int) []lia.Constraint {
	guard, known := s.convex[t]
	if !known {
		inUpdate := make([]bool, t.Vars)
		for _, value := range t.Update {
			for _, m := range value.Monomials {
				inUpdate[m.Var] = true
			}
		}
		for _, c := range lia.Project(t.Guard, func(v lia.Var) bool { return int(v) < arity || inUpdate[v] }, s.budget) {
			if c.Relation != lia.NonZero {
				guard = append(guard, c)
			}
		}
		s.convex[t] = guard
	}
	return guard
}

// example returns values with which t may be taken. They rule out most wrong guesses for nothing.
func (s *search) example(t *Transition) (lia.Model, bool) {
	model, known := s.models[t]
	if !known {
		var result lia.Result
		model, result = lia.Solve(t.Guard, s.budget)
		if result == lia.Sat && model == nil {
			model = lia.Model{}
		}
		s.models[t] = model
	}
	return model, model != nil
}

// implies reports whether the guard of t surely implies c.
func (s *search) implies(t *Transition, c lia.Constraint) bool {
	if model, found := s.example(t); found && !c.Holds(model) {
		return false
	}
	return t.implies(c, s.budget)
}
