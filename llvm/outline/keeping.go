package outline

import (
	"slices"
	"sync"

	"halts/llvm"
)

// This file finds out which of the guessed promises (promise.go) a function keeps. All its returns are led to
// one block, where each guess is a claim. For
//
//	int next(int i) { return i < 9 ? i + 1 : i; }
//
// the outline proves that the result is at least i, and not that it is above i. The function starts in any
// state, so what is proved holds of every call that returns.

// A function is asked for promises only if it has at most so many instructions, and its outline so many.
// It asks its own callees only if its calls nest at most so deep, which ends a long chain of questions.
const (
	maxPromiserHeight  = 16
	maxPromiser        = 500
	maxPromiserOutline = 600
)

// promises returns what is proved of an output, without what follows from the rest.
func (p *Program) promises(out output) []promise {
	once, _ := p.promised.LoadOrStore(out, sync.OnceValue(func() (strongest []promise) {
		kept := p.keptGuesses(out)
		for _, guess := range kept {
			isStronger := func(other promise) bool { return other != guess && other.implies(guess) }
			if !slices.ContainsFunc(kept, isStronger) && !guess.followsByCases(kept) {
				strongest = append(strongest, guess)
			}
		}
		return strongest
	}))
	return once.(func() []promise)()
}

// keptGuesses returns the guesses for an output that an outline of its function proves.
func (p *Program) keptGuesses(out output) (kept []promise) {
	guesses := out.guesses()
	if len(guesses) == 0 {
		return nil
	}
	f, ending := p.returnFocus(out)
	if f == nil {
		return nil
	}
	v := f.newView(layers, nil)
	asksOn := p.Calls.Height(out.function) <= maxPromiserHeight
	chosen := selection{Plan: Plan{Keep: Simple, Wide: true, Promises: asksOn, Limits: out.hasLimits}, scope: f.allBefore()}
	for _, guess := range guesses {
		chosen.claims = append(chosen.claims, claim{f.head, guess.fact(ending, out.success)})
	}
	chosen = f.widen(chosen, v)
	if out.hasLimits {
		chosen.accesses = f.indexedAccesses(chosen, v)
	}
	o := f.outline(chosen, v)
	if o == nil || o.Size() > maxPromiserOutline {
		return nil
	}
	for i, holds := range p.Holds(o, len(guesses)) {
		if holds {
			kept = append(kept, guesses[i])
		}
	}
	return kept
}

// indexedAccesses returns accesses at an index that a selection depends on. No valid one is at the very top
// of its type.
func (f *Focus) indexedAccesses(chosen selection, v *view) (found []access) {
	needed := f.slice(chosen, v)
	if needed == nil {
		return nil
	}
	related, seen := needed.relation(), map[*value]bool{}
	for _, b := range chosen.scope.inOrder() {
		for _, a := range b.accesses {
			address := v.of(a.address)
			if stride(address) > 0 && related(address) && !seen[address] && len(found) < maxAccesses {
				found = append(found, a)
				seen[address] = true
			}
		}
	}
	return found
}

// returnFocus returns a focus whose head is where all returns of a function meet, and the outcome there.
func (p *Program) returnFocus(out output) (*Focus, outcome) {
	s := p.newScene(out.function, Accessors)
	end, result := s.root.newBlock(&llvm.Block{}), &value{kind: join, t: out.function.Result}
	results, leak := map[*block]*value{}, s.root.returned
	s.root.returned = func(from *block, x *value) {
		leak(from, x)
		from.succs, results[from] = []*block{end}, x
	}
	s.target, s.success = s.root, out.success
	for i, parameter := range s.parameters {
		if out.unshared>>i&1 != 0 {
			s.unshared = append(s.unshared, parameter)
		}
	}
	s.fill(s.root)
	s.finish()
	if !end.isReached() {
		return nil, outcome{}
	}
	result.block, result.incoming = end, func(from *block) *value { return converted(results[from], result.t, from) }
	ending := outcome{parameters: s.parameters, result: result, after: result}
	if out.target != (target{}) {
		ending.before, ending.after = s.readOf(out, s.blocks[0]), s.readOf(out, end)
	}
	if out.hasPartner() {
		out.parameter++
		ending.partner = s.readOf(out, end)
	}
	return &Focus{Scene: s, head: end, preheader: end.dominator, region: blockSet{end: true}, inside: []*block{end}}, ending
}

// readOf returns a read of an output's cell at the start of b.
func (s *Scene) readOf(out output, b *block) *value {
	x := &value{kind: read, t: out.t, block: b, in: &llvm.Instr{Op: llvm.Load, Type: out.t}}
	switch {
	case out.isVariable:
		x.in.Op, x.in.Global = llvm.Get, out.global
	case out.global != nil:
		x.args = []*value{moved(s.symbol(out.global, nil), out.offset)}
	default:
		x.args = []*value{moved(s.parameters[out.parameter-1], out.offset)}
	}
	return x
}
