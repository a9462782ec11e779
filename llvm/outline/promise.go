package outline

import (
	"slices"
	"sync"

	"halts/llvm"
)

// A promise is how one output of a function relates to its inputs. The loop
//
//	while (i < max && skipWord(text, &i, max)) words++;
//
// ends because skipWord promises that *at grows whenever the result is not 0. Promises are guessed
// from a short list, and an outline of the function is asked which of them it can break. Those that
// are left hold of every call that returns, whatever its arguments, so the outline of a caller may
// assume them in place of the callee's code. Each output is looked at once, when it is first needed.

// output is what a caller can see of a call: a cell behind a parameter or in a global, or with no
// target the result.
type output struct {
	function *llvm.Function
	target
	isVariable bool // the global is one of the program's Variables
	isUnshared bool // only the calls count in which no pointer but the parameter leads to the cell
	offset     int64
	t          llvm.Type
}

// outcome is the values of one call that a promise speaks of.
type outcome struct {
	parameters    []*value
	result        *value // nil if there is none
	before, after *value // of the output; a result has no before
}

// promise says that the output compares with a bound, in the calls whose result compares with 0.
type promise struct {
	relation
	bound int      // a parameter, or one of the constants below
	when  relation // always, if it is the zero value
}

const (
	boundBefore = -1 - iota // what the cell held before the call
	boundZero
)

type relation uint8

const (
	always relation = iota
	isAtLeast
	isAtMost
	isAbove
	isBelow
	isEqual
	isOther
)

func (r relation) of(x, y *value) *value {
	switch r {
	case isAtLeast:
		return lessEqual(y, x)
	case isAtMost:
		return lessEqual(x, y)
	case isAbove:
		return less(y, x)
	case isBelow:
		return less(x, y)
	case isEqual:
		return apply(llvm.Equal, llvm.Bool, x, y)
	}
	return apply(llvm.NotEqual, llvm.Bool, x, y)
}

// implies reports whether other holds of all numbers that r holds of.
func (r relation) implies(other relation) bool {
	return r == other || other == always || r == isAbove && (other == isAtLeast || other == isOther) ||
		r == isBelow && (other == isAtMost || other == isOther) || r == isEqual && (other == isAtLeast || other == isAtMost)
}

func (p promise) implies(other promise) bool {
	return p.bound == other.bound && p.relation.implies(other.relation) && other.when.implies(p.when)
}

// fact returns what the promise says of a call.
func (p promise) fact(o outcome) *value {
	bound := small(o.after.t, 0)
	if p.bound >= 0 {
		bound = o.parameters[p.bound]
	} else if p.bound == boundBefore {
		bound = o.before
	}
	if p.when == always {
		return p.relation.of(o.after, bound)
	}
	return choice(p.when.of(o.result, small(o.result.t, 0)), p.relation.of(o.after, bound), small(llvm.Bool, 1))
}

// guesses returns the promises that are tried for an output.
func (out output) guesses() (all []promise) {
	add := func(bound int, cases ...relation) {
		for _, when := range cases {
			for _, r := range []relation{isAtLeast, isAtMost, isAbove, isBelow} {
				all = append(all, promise{r, bound, when})
			}
		}
	}
	f := out.function
	if out.target != (target{}) {
		if add(boundBefore, always); f.Result.Kind != llvm.Void {
			add(boundBefore, isOther, isEqual)
		}
		return all
	}
	if out.t.Kind == llvm.Integer && out.t != llvm.Bool {
		add(boundZero, always)
	}
	for i, r := range f.Registers[:f.Params] {
		if r.Type == out.t && r.Type.Bits > 1 {
			add(i, always, isOther)
		}
	}
	return all
}

// A function is asked for promises only if it has at most so many instructions, and its outline so many.
// It asks its own callees only if its calls nest at most so deep, which ends a long chain of questions.
const (
	maxPromiserHeight  = 12
	maxPromiser        = 500
	maxPromiserOutline = 600
)

// promises returns what is proved of an output, without what follows from the rest.
func (p *Program) promises(out output) []promise {
	once, _ := p.promised.LoadOrStore(out, sync.OnceValue(func() (strongest []promise) {
		kept := p.keptGuesses(out)
		for _, guess := range kept {
			if !slices.ContainsFunc(kept, func(other promise) bool { return other != guess && other.implies(guess) }) {
				strongest = append(strongest, guess)
			}
		}
		return strongest
	}))
	return once.(func() []promise)()
}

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
	chosen := selection{Plan: Plan{Keep: Simple, Wide: true, Promises: p.Calls.Height(out.function) <= maxPromiserHeight}, scope: f.allBefore()}
	for _, guess := range guesses {
		chosen.claims = append(chosen.claims, claim{f.head, guess.fact(ending)})
	}
	o := f.outline(f.widen(chosen, v), v)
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

// returnFocus returns a focus whose head is where all returns of a function meet, and the outcome there.
func (p *Program) returnFocus(out output) (*Focus, outcome) {
	s := p.newScene(out.function, Accessors)
	end, result := s.root.newBlock(&llvm.Block{}), &value{kind: join, t: out.function.Result}
	results, leak := map[*block]*value{}, s.root.returned
	s.root.returned = func(from *block, x *value) {
		leak(from, x)
		from.succs, results[from] = []*block{end}, x
	}
	if s.target = s.root; out.isUnshared {
		s.unshared = s.parameters[out.parameter-1]
	}
	s.fill(s.root)
	if s.finish(); !end.isReached() {
		return nil, outcome{}
	}
	result.block, result.incoming = end, func(from *block) *value { return converted(results[from], result.t, from) }
	ending := outcome{parameters: s.parameters, result: result, after: result}
	if out.target != (target{}) {
		ending.before, ending.after = s.readOf(out, s.blocks[0]), s.readOf(out, end)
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

// addPromises adds what callees promise of x, if one has changed it, or of the results that x counts with.
func (s *slice) addPromises(x *value) {
	switch {
	case x.kind == leaf && x.source == clobbered:
		s.addPromisesOf(x)
	case x.kind == join && x.block == s.head || x.kind == pure && (x.op == llvm.Add || x.op == llvm.Sub || x.op == llvm.Offset):
		s.addPromisesBehind(x)
	}
}

func (s *slice) addPromisesBehind(x *value) {
	for _, arg := range s.dependencies(x) {
		if arg = s.view.of(arg); s.counted[arg] {
			continue
		}
		if s.counted[arg] = true; arg.kind == leaf && arg.source == result {
			s.addPromisesOf(arg)
		} else if arg.kind == join || arg.kind == pure && (arg.op == llvm.Convert || arg.op == llvm.Select) {
			s.addPromisesBehind(arg)
		}
	}
}

func (s *slice) addPromisesOf(x *value) {
	if s.scope[x.block] {
		facts := s.promised(x)
		s.assume(x.block, facts...)
		s.trusts = s.trusts || len(facts) > 0
	}
}

// promised returns what a callee promises of a leaf that its call gives or changes.
func (s *slice) promised(x *value) (facts []*value) {
	call := x.args[0]
	f := call.in.Callee()
	if size := s.sizes[f]; call.in.Op != llvm.Call || size == 0 || size > maxPromiser || s.Calls.Recursion(f) != nil || !call.in.Matches(f) {
		return nil
	}
	out, ending := output{function: f, t: x.t}, outcome{parameters: call.args[1:], result: call.returns, after: x}
	if c := x.cell; c != nil {
		if out = s.outputAt(c, call); out.function == nil {
			return nil
		}
		ending.before = s.view.contents(c, call.block, call.before)
	}
	for _, p := range s.promises(out) {
		if p.when == always || call.in.Dst != llvm.NoReg {
			facts = append(facts, p.fact(ending))
		}
	}
	return facts
}

// outputAt returns the output that a cell is to a call. It has no function if the callee cannot name the cell.
func (s *slice) outputAt(c *cell, call *value) output {
	out := output{function: call.in.Callee(), offset: c.offset, t: c.t}
	switch {
	case c.variable != nil:
		out.global, out.isVariable = c.variable, true
		return out
	case c.base.global != nil:
		out.global = c.base.global
		return out
	}
	for i, arg := range call.args[1:] {
		if base, offset := split(s.view.inner.of(arg)); base == c.base && arg.t.Kind == llvm.Pointer {
			out.parameter, out.offset, out.isUnshared = i+1, c.offset-offset, s.isUnshared(base, slices.Delete(slices.Clone(call.args), i+1, i+2))
			return out
		}
	}
	return output{}
}

// isUnshared reports whether a callee can reach an object neither by other arguments nor from memory.
func (s *slice) isUnshared(object *value, others []*value) bool {
	inner := s.view.inner
	leadsThere := func(arg *value) bool {
		return arg.t.Kind == llvm.Pointer && slices.Contains(inner.origins(inner.of(arg)), object)
	}
	return object.kind == leaf && inner.isPrivate(object) && !slices.ContainsFunc(others, leadsThere)
}
