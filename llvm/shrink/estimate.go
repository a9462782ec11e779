package shrink

import (
	"slices"

	"halts/lia"
	"halts/llvm"
)

// estimator works out which values a register may have, for statics.go. It has no regard to branches or to the
// order of instructions, and takes all assignments together:
//
//	next = (at + 1) & 7;  if (reset) next = 8;        next is from 0 to 8
type estimator struct {
	*Program
	ints        llvm.Ints
	initial     map[*llvm.Global]interval
	uses        []use
	thresholds  map[*llvm.Global][]lia.Num
	calls       map[*llvm.Function][]site
	assignments map[home][]*llvm.Instr
	quiet       map[*llvm.Function]bool // those that neither read nor write a variable, nor call one that does

	reads     map[read]interval // what they are taken to give
	estimates map[home]interval
}

// site is an instruction in its function, and home a register in its function.
type (
	site struct {
		*llvm.Instr
		function *llvm.Function
	}
	home struct {
		function *llvm.Function
		register llvm.Reg
	}
)

func newEstimator(p *Program, ints llvm.Ints) *estimator {
	e := &estimator{
		Program:     p,
		ints:        ints,
		initial:     map[*llvm.Global]interval{},
		thresholds:  map[*llvm.Global][]lia.Num{},
		calls:       map[*llvm.Function][]site{},
		assignments: map[home][]*llvm.Instr{},
		quiet:       map[*llvm.Function]bool{},
	}
	e.findUses()
	if len(e.uses) == 0 {
		return e
	}
	for _, f := range p.calleesFirst() {
		if promoteSlots(f) { // in IR, each parameter and local is in memory
			removeDeadAssignments(f)
		}
		isQuiet := true
		for in := range f.Instructions {
			if in.Callee() != nil {
				e.calls[in.Callee()] = append(e.calls[in.Callee()], site{in, f})
			}
			if in.Dst != llvm.NoReg {
				e.assignments[home{f, in.Dst}] = append(e.assignments[home{f, in.Dst}], in)
			}
			isQuiet = isQuiet && in.Op != llvm.Get && in.Op != llvm.Set && !e.handsOver(in)
		}
		e.quiet[f] = isQuiet
	}
	return e
}

// handsOver reports whether other code that may use a variable runs during an instruction. Unseen code may call
// the library.
func (e *estimator) handsOver(in *llvm.Instr) bool {
	return in.Op == llvm.Call && !e.quiet[in.Callee()] || in.Op == llvm.Exit
}

// maxEstimateDepth is how many assignments back a value is followed.
const maxEstimateDepth = 32

func (e *estimator) operand(f *llvm.Function, a llvm.Operand, depth int) interval {
	switch {
	case a.Kind == llvm.IsConstant && a.Type.Kind == llvm.Integer:
		return interval{a.Value, a.Value}
	case a.Kind != llvm.IsRegister || a.Type.Kind != llvm.Integer || depth > maxEstimateDepth:
		return e.anyOf(a.Type)
	}
	at := home{f, a.Reg}
	if _, isSeen := e.estimates[at]; !isSeen {
		e.estimates[at] = e.anyOf(a.Type) // for a register that depends on itself
		if sources := e.sources(at, depth+1); len(sources) > 0 {
			e.estimates[at] = unionOf(sources)
		}
	}
	return e.estimates[at]
}

// sources returns the values of each assignment to a register and, for a parameter, of each call.
func (e *estimator) sources(at home, depth int) (all []interval) {
	f := at.function
	if int(at.register) < f.Params {
		isOdd := func(call site) bool { return !call.Matches(f) }
		if !f.Static || e.IsTaken(f) || slices.Contains(e.Entries, f) || slices.ContainsFunc(e.calls[f], isOdd) {
			return nil
		}
		for _, call := range e.calls[f] {
			all = append(all, e.operand(call.function, call.Args[1+at.register], depth))
		}
	}
	for _, in := range e.assignments[at] {
		all = append(all, e.result(f, in, depth))
	}
	return all
}

func (e *estimator) result(f *llvm.Function, in *llvm.Instr, depth int) interval {
	argument := func(i int) interval { return e.operand(f, in.Args[i], depth) }
	exact := everything
	switch in.Op {
	case llvm.Get:
		if values, isReached := e.reads[readOf(in)]; isReached {
			return values
		} else if values, isFollowed := e.initial[in.Global]; isFollowed {
			return values // so far
		}
	case llvm.Copy, llvm.Convert:
		exact = argument(0)
	case llvm.Select:
		exact = argument(1).union(argument(2))
	case llvm.Add, llvm.Sub, llvm.Rem, llvm.And:
		exact = argument(0).apply(in.Op, argument(1))
	}
	if e.keepsExact(in, exact) {
		return exact.intersection(e.anyOf(in.Type))
	}
	return e.anyOf(in.Type)
}

// keepsExact reports whether an instruction gives its mathematical result, if that is one of some values.
func (e *estimator) keepsExact(in *llvm.Instr, values interval) bool {
	neverWraps := in.Op == llvm.Copy || in.Op == llvm.Select || in.NoWrap && e.ints == llvm.IntsC
	return neverWraps || interval{in.Type.Min(), in.Type.Max()}.includes(values)
}

// anyOf returns all values that a register of a type may have. A signed one may leave its range, unless it wraps.
func (e *estimator) anyOf(t llvm.Type) interval {
	if t.Kind != llvm.Integer || t.Signed && e.ints == llvm.IntsC {
		return everything
	}
	return interval{t.Min(), t.Max()}
}
