package outline

import (
	"slices"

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
//
// Promises of limits say more, and cost more: that *at stays at most max, or that on success an
// offset and the length beside it, as in find(text, max, &offset, &length), stay within max together.

// output is what a caller can see of a call: a cell behind a parameter or in a global, or with no
// target the result.
type output struct {
	function *llvm.Function
	target
	isVariable bool   // the global is one of the program's Variables
	unshared   uint32 // only the calls count in which these parameters, as a set, are the only ways to their objects
	hasLimits  bool
	success    int64 // the result that conditions compare with
	offset     int64
	t          llvm.Type
}

// outcome is the values of one call that a promise speaks of.
type outcome struct {
	parameters    []*value
	result        *value // nil if there is none
	before, after *value // of the output; a result has no before
	partner       *value // what the next parameter points at afterwards
}

// promise says that the output compares with a bound, in the calls whose result compares with success.
type promise struct {
	relation
	bound int      // a parameter, or one of the constants below
	when  relation // always, if it is the zero value
	form  form
}

// form is a variation of a promise.
type form uint8

const (
	plainly     form = iota
	ifBefore         // only in the calls before which the output compares so too
	withPartner      // the sum of the output and its partner compares so
	byStep           // the output has grown by so much
	withMargin       // the output is more than 1 away from the bound
)

func (p promise) speaksOfResult() bool { return p.when != always }

// isCursor reports whether the output is a whole number behind a parameter, and another parameter may be its
// limit, as in skip(text, &at, max).
func (out output) isCursor() bool {
	if out.parameter == 0 || out.offset != 0 || out.t.Kind != llvm.Integer {
		return false
	}
	parameters := out.function.Registers[:out.function.Params]
	hasLimit := slices.ContainsFunc(parameters, func(r llvm.Register) bool { return r.Type == out.t })
	return hasLimit && holds(parameters[out.parameter-1].Shape.Pointee(), out.t)
}

// hasPartner reports whether the output is a whole number behind a parameter, and the next one points at another such.
func (out output) hasPartner() bool {
	f, next := out.function, out.parameter
	if !out.hasLimits || next == 0 || next == f.Params || out.offset != 0 || out.t.Kind != llvm.Integer {
		return false
	}
	return holds(f.Registers[next-1].Shape.Pointee(), out.t) && holds(f.Registers[next].Shape.Pointee(), out.t)
}

const (
	boundBefore = -1 - iota // what the cell held before the call
	boundZero
	boundTop // the greatest value of the type
)

// relation is how one number compares with another.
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
	isAsStrong := p.form == other.form ||
		p.form == plainly && other.form == ifBefore ||
		p.form == withMargin && other.form == plainly
	return isAsStrong && p.bound == other.bound && p.relation.implies(other.relation) && other.when.implies(p.when)
}

// followsByCases reports whether a limit that is kept if it held before is also reached on success,
// while a failure does not raise the output. Such a promise would only add cases to an outline.
func (p promise) followsByCases(kept []promise) bool {
	follows := func(success, failure relation) bool {
		return slices.Contains(kept, promise{p.relation, p.bound, success, plainly}) &&
			slices.Contains(kept, promise{isAtMost, boundBefore, failure, plainly})
	}
	return p.form == ifBefore && (follows(isOther, isEqual) || follows(isEqual, isOther))
}

// fact returns what the promise says of a call.
func (p promise) fact(o outcome, success int64) *value {
	bound := small(o.after.t, 0)
	switch {
	case p.bound >= 0:
		bound = o.parameters[p.bound]
	case p.bound == boundBefore:
		bound = o.before
	case p.bound == boundTop:
		bound = number(o.after.t, o.after.t.Max())
	}
	fact := p.relation.of(o.after, bound)
	switch p.form {
	case ifBefore:
		fact = choice(p.relation.of(o.before, bound), fact, small(llvm.Bool, 1))
	case withPartner:
		fact = p.relation.of(exactly(llvm.Add, widened(o.after), widened(o.partner)), widened(bound))
	case byStep:
		fact = p.relation.of(widened(o.after), exactly(llvm.Add, widened(o.before), widened(bound)))
	case withMargin:
		fact = p.relation.of(widened(o.after), exactly(llvm.Add, widened(bound), small(wide, 1)))
	}
	if p.when == always {
		return fact
	}
	return choice(p.when.of(o.result, small(o.result.t, success)), fact, small(llvm.Bool, 1))
}

// limits returns the promises of limits that are tried for a cell.
func (out output) limits() (all []promise) {
	f, whens := out.function, []relation{isOther, isEqual}
	switch {
	case f.Result.Kind == llvm.Void:
		whens = []relation{always}
	case out.success != 0:
		whens = whens[1:]
	case f.Shape.Result() != nil && f.Shape.Elem.Kind == llvm.BoolShape:
		whens = whens[:1]
	}
	add := func(r relation, bound int, how form) {
		for _, when := range whens {
			all = append(all, promise{r, bound, when, how})
		}
	}
	for i, r := range f.Registers[:f.Params] {
		if r.Type != out.t {
			continue
		}
		all = append(all, promise{isAtMost, i, always, ifBefore})
		add(isAtMost, i, plainly)
		add(isAtLeast, i, byStep)
		add(isBelow, i, plainly)
		if out.hasPartner() {
			add(isAtMost, i, withPartner)
		}
	}
	if out.t.Kind == llvm.Integer && out.t != llvm.Bool {
		all = append(all, promise{isBelow, boundTop, always, ifBefore})
		add(isBelow, boundTop, plainly)
		add(isAbove, boundZero, plainly)
		add(isAbove, boundBefore, withMargin)
	}
	return all
}

// guesses returns the promises that are tried for an output.
func (out output) guesses() (all []promise) {
	add := func(bound int, cases ...relation) {
		for _, when := range cases {
			for _, r := range []relation{isAtLeast, isAtMost, isAbove, isBelow} {
				all = append(all, promise{r, bound, when, plainly})
			}
		}
	}
	f := out.function
	if out.target != (target{}) {
		add(boundBefore, always)
		if f.Result.Kind != llvm.Void {
			add(boundBefore, isOther, isEqual)
		}
		if out.hasLimits {
			return append(all, out.limits()...)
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
