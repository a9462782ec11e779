package rank

// The checker starts again from the system, and takes only the steps from a proof. It finds the components
// itself, has each step verify its own conditions with the solver, applies it, and goes on with what is left. A
// ranking function n - i, say, leaves the queries whether a transition can fail to decrease it, and whether it
// can be negative there.
//
// An endless run would stay in one component from some point on, and each step keeps some endless run if there
// is one. The leaves have no cycle, so there is none.

import (
	"errors"
	"fmt"

	"halts/lia"
)

// ErrUndecided says that the solver could neither confirm a step nor refute it.
var ErrUndecided = errors.New("the solver could not confirm a ranking argument")

// Check confirms a complete proof for the system. It trusts nothing of the search but the steps.
func Check(sys *System, proof *Proof) error {
	var c checker
	c.check(problemOf(sys), proof.arguments)
	return c.err
}

// checker remembers why a proof is not confirmed. A refuted claim outweighs an undecided one.
type checker struct{ err error }

func (c *checker) check(p problem, arguments []*argument) {
	components := p.components()
	if len(components) != len(arguments) {
		c.err = errors.New("ranking: a cycle has no argument")
	}
	for i := 0; i < len(components) && c.err == nil; i++ {
		arguments[i].step.verify(components[i], c)
		if c.err == nil {
			c.check(arguments[i].step.apply(components[i]), arguments[i].rest)
		}
	}
}

// require takes the solver's answer on whether a claim can fail.
func (c *checker) require(counterexample lia.Result, claim string) {
	if counterexample == lia.Sat {
		c.err = fmt.Errorf("ranking: it is not true that %s", claim)
	} else if counterexample == lia.Unknown && c.err == nil {
		c.err = ErrUndecided
	}
}

// implied requires that the guard of t implies a condition.
func (c *checker) implied(t *Transition, condition lia.Constraint, claim string) {
	result := t.refutes(condition, nil)
	if result == lia.Sat { // the rest of the guard may be contradictory
		_, result = lia.Solve(t.where(condition.Not()).Guard, nil)
	}
	c.require(result, claim)
}

func (c *checker) impossible(t *Transition) {
	_, result := lia.Solve(t.Guard, nil)
	c.require(result, "a dropped transition is impossible")
}
