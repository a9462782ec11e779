package outline

import (
	"slices"

	"halts/llvm"
)

// Once each access has its regions, an audit goes through the demands of its scene, kind by kind. Each step
// adds to the contract what it needs, and returns what is in its way, or "". Later steps only add to what is
// assumed, so they cannot undo an earlier proof.

// prove shows that every demand is met, and adds what that needs to the contract. It returns what is left.
func (a *audit) prove() (obstacle string) {
	a.findOptional()
	steps := []func() string{a.proveUnreached, a.proveLists, a.proveRegions, a.proveFrees, a.proveWindows, a.proveDemands}
	for i := 0; i < len(steps) && obstacle == ""; i++ {
		obstacle = steps[i]()
	}
	return obstacle
}

// proveUnreached is about the code that no run may come to. It fails most cheaply, so it goes first.
func (a *audit) proveUnreached() (obstacle string) {
	for _, b := range a.blocks {
		for _, d := range b.demands {
			if d.isUnreached() && d.in.Op != llvm.Unreachable && !a.proves(claim{b, d.value}) {
				return d.complaint + b.lineOf(d.in)
			}
		}
	}
	return ""
}

// isUnreached reports whether a demand is always false, and so is met only if no run comes to it.
func (d demand) isUnreached() bool {
	return d.kind == truth && d.value.kind == constant && d.value.number.IsZero()
}

func (a *audit) proveRegions() (obstacle string) {
	// Strings come first, since other sizes may depend on their lengths.
	for _, r := range slices.SortedStableFunc(slices.Values(a.regions), func(x, y *region) int { return x.rank() - y.rank() }) {
		if missed := a.cover(r); missed != nil {
			return "the access" + missed.block.lineOf(missed.by.in) + " may leave its object"
		}
	}
	return ""
}

func (a *audit) proveWindows() (obstacle string) {
	for _, b := range a.blocks {
		for _, access := range b.accesses {
			w := access.window
			if w == nil {
				continue
			}
			bounds := func() [][]premise { return a.boundsFor(access, w.start, w.size) }
			if !a.establish(claim{b, access.liesIn(w.start, moved(w.start, w.size))}, bounds) {
				return "the access" + b.lineOf(access.by.in) + " may leave its array"
			}
		}
	}
	return ""
}

// proveDemands is about divisors, function pointers, and what callees require.
func (a *audit) proveDemands() (obstacle string) {
	for _, b := range a.blocks {
		for _, d := range b.demands {
			if (!d.isUnreached() || d.in.Op == llvm.Unreachable) && !a.meet(b, d) {
				return d.complaint + b.lineOf(d.in)
			}
		}
		if c := b.obliged; c != nil {
			a.Spared = append(a.Spared, c.Spared...)
			a.assumeThat(c.Assumed...)
			if !a.keepApart(b) {
				return "the arguments of " + c.in.Callee().Source + b.lineOf(c.in) + " may overlap"
			}
		}
	}
	return ""
}

// rank orders the regions for covering.
func (r *region) rank() int {
	if r.mayBeString() {
		return 0
	}
	return 1
}

// meet shows a demand of b.
func (a *audit) meet(b *block, d demand) bool {
	x := a.view.of(d.value)
	switch d.kind {
	case truth:
		return a.establish(claim{b, isNonZero(x)}, nil)
	case margin:
		return a.establish(claim{b, lessEqual(small(x.t, 0), x)}, func() [][]premise {
			if t, isLinear := a.linear(x); isLinear && !t.IsConst() {
				return [][]premise{{{t}}}
			}
			return nil
		})
	case targeted:
		return a.isTargeted(b, x, a.strict.targets[b.frame.pathOf(d.in)]) || a.proves(claim{b, small(llvm.Bool, 0)})
	}
	return a.isCallable(b, x) && a.assumeCallback(d) || a.proves(claim{b, small(llvm.Bool, 0)})
}

// findOptional lets each pointer be null that the function tests for that, if it then does not use it.
func (a *audit) findOptional() {
	for _, r := range a.regions {
		testsIt := func(b *block) bool { return b.test != nil && testsForNull(a.view.of(b.test), r.origin) }
		if r.size != nil || !slices.ContainsFunc(a.blocks, testsIt) {
			continue
		}
		var claims []claim
		for _, u := range r.uses {
			if !slices.ContainsFunc(claims, func(c claim) bool { return c.block.dominates(u.block) }) {
				claims = append(claims, claim{u.block, isNonZero(r.origin)})
			}
		}
		r.isOptional = !slices.Contains(a.decide(claims, isComplete), false)
	}
}

func testsForNull(test, pointer *value) bool {
	if test.kind == pure && test.op.IsComparison() && slices.Contains(test.args, pointer) {
		return slices.ContainsFunc(test.args, func(arg *value) bool { return arg.kind == constant })
	}
	return test.kind == pure && slices.ContainsFunc(test.args, func(arg *value) bool { return testsForNull(arg, pointer) })
}
