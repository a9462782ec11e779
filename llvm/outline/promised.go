package outline

import (
	"slices"

	"halts/lia"
	"halts/llvm"
)

// This file is the caller's side of promises (promise.go). A call that is not inlined leaves its result, and
// each cell that it may write, as any value. When a slice comes to such a value, it asks what the callee
// promises of it, and assumes that right behind the call:
//
//	skip(text, &i);        old = i; i = any; assume(i >= old);
//
// A promise has been proved of every call that returns, so the assumption drops no run.

// addPromises adds what callees promise of x, if one has changed it, or of the results that x counts with.
func (s *slice) addPromises(x *value) {
	switch {
	case x.kind == leaf && x.source == clobbered:
		s.addPromisesOf(x)
	case x.kind == join && x.block == s.head || x.kind == pure && (x.op == llvm.Add || x.op == llvm.Sub || x.op == llvm.Offset):
		s.addPromisesBehind(x)
	}
}

// addPromisesBehind looks for the results of calls that x is made from, through joins and conversions.
func (s *slice) addPromisesBehind(x *value) {
	for _, arg := range s.dependencies(x) {
		arg = s.view.of(arg)
		if s.counted[arg] {
			continue
		}
		s.counted[arg] = true
		if arg.kind == leaf && arg.source == result {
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
	isSmall := s.sizes[f] > 0 && s.sizes[f] <= maxPromiser
	if call.in.Op != llvm.Call || !isSmall || s.Calls.Recursion(f) != nil || !call.in.Matches(f) {
		return nil
	}
	out := output{function: f, t: x.t}
	ending := outcome{parameters: call.args[1:], result: call.returns, after: x}
	if c := x.cell; c != nil {
		out = s.outputAt(c, call)
		if out.function == nil {
			return nil
		}
		ending.before = s.view.contents(c, call.block, call.before)
	}
	if s.Limits && x.t.Bits < min(32, s.Target.Pointer().Bits) { // it is data rather than a position
		return nil
	}
	out.hasLimits = s.Limits && x.cell != nil
	if s.Limits && s.claims == nil && !out.isCursor() { // the limits of other outputs seldom end a loop
		return nil
	}
	if out.hasLimits {
		out.success = s.successOf(call)
	}
	if out.hasPartner() {
		partner := &llvm.Instr{Op: llvm.Load, Type: x.t, Pos: call.in.Pos}
		address := call.args[out.parameter+1]
		ending.partner = &value{
			kind:   read,
			t:      x.t,
			args:   []*value{address},
			block:  call.block,
			in:     partner,
			before: call.before + 1,
		}
	}
	for _, p := range s.promises(out) {
		if !p.speaksOfResult() || call.in.Dst != llvm.NoReg {
			facts = append(facts, p.fact(ending, out.success))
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
			out.parameter, out.offset, out.unshared = i+1, c.offset-offset, s.unsharedArguments(call)
			return out
		}
	}
	return output{}
}

// unsharedArguments returns the set of the arguments whose objects the callee can reach neither by others nor
// from memory.
func (s *slice) unsharedArguments(call *value) (set uint32) {
	inner, args := s.view.inner, call.args[1:]
	for i, arg := range args[:min(len(args), 32)] {
		object, _ := split(inner.of(arg))
		if arg.t.Kind != llvm.Pointer || object.kind != leaf || !inner.isPrivate(object) {
			continue
		}
		leadsThere := func(other *value) bool { return other.t.Kind == llvm.Pointer && inner.isOriginOf(other)(object) }
		if !slices.ContainsFunc(args[:i], leadsThere) && !slices.ContainsFunc(args[i+1:], leadsThere) {
			set |= 1 << i
		}
	}
	return set
}

// successOf returns the status that the scene compares a call's result with, as in "parse(&at) == OK"; or 0.
func (s *slice) successOf(call *value) int64 {
	t, declared := call.returns.t, call.in.Callee().Shape.Result()
	if t.Kind != llvm.Integer || t.Bits == 1 || declared != nil && declared.Kind == llvm.BoolShape {
		return 0
	}
	for _, b := range s.blocks[call.block.index:] {
		if b.test == nil {
			continue
		}
		test := s.view.of(b.test)
		if test.kind != pure || test.op != llvm.Equal && test.op != llvm.NotEqual || test.args[1].kind != constant {
			continue
		}
		status, isSmall := test.args[1].number.Int64()
		if isSmall && s.mayBe(test.args[0], call.returns, maxNameDepth) && t.Holds(lia.Int(status)) {
			return status
		}
	}
	if s.root.function.Result == call.returns.t { // it may be handed on
		return s.success
	}
	return 0
}

// mayBe reports whether a plain value is another one in some runs, but for conversions.
func (s *slice) mayBe(x, other *value, depth int) bool {
	if x == other || depth == 0 || x.kind != join && (x.kind != pure || x.op != llvm.Convert) {
		return x == other
	}
	return slices.ContainsFunc(x.operands(), func(arg *value) bool { return s.mayBe(s.view.of(arg), other, depth-1) })
}
