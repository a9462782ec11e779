package shrink

import (
	"maps"
	"slices"

	"halts/lia"
	"halts/llvm"
)

// An entry of a library starts after any calls of the others, so its variables may have other values than their
// initial ones. But only the library's own code writes a variable, and often it keeps it within limits:
//
//	static int head;
//	void put(char c) { ring[head] = c; if (++head == 64) head = 0; }        head is from 0 to 63
//
// This file finds such limits by an analysis of intervals (Cousot and Cousot, POPL 1977). They must hold initially,
// and wherever a function that has started within them hands over to other code: at a return, and at a call that may
// use the variable. By induction they then hold at each such point of every run, whatever the order of the calls.
// From there follows what each read gives (follow.go), and the program is made to assume that. So no run is dropped
// that a user of the library can have.

// bounds is what is taken to be true of the variables.
type bounds struct {
	limits map[*llvm.Global]interval // where a function starts, and where a call returns
	reads  map[read]interval         // of each Get. One that is missing is never reached
}

// read names a Get, and the copies that inlining makes of it.
type read struct {
	id       llvm.InstrID
	variable *llvm.Global
}

func readOf(in *llvm.Instr) read { return read{in.ID, in.Global} }

// The rounds in which an interval grows just by what is new, and the most that there are.
const growingRounds, maxBoundRounds = 2, 24

// findReads returns the values that the reads of variables give, or nil. It must see every function that may run.
func (p *Program) findReads(ints llvm.Ints) map[read]interval {
	if !p.Library || ints == llvm.IntsMath || slices.ContainsFunc(p.Functions, hasUnsupported) {
		return nil
	}
	e := newEstimator(p, ints)
	known := bounds{maps.Clone(e.initial), map[read]interval{}}
	for round := range maxBoundRounds {
		next := e.consequences(known)
		if known.include(next) {
			if next.include(e.consequences(next)) { // this may bring back a limit that was given up
				return next.reads
			}
			return known.reads
		}
		for g, now := range next.limits {
			known.limits[g] = known.limits[g].grown(now, round, e.thresholds[g])
		}
		for at, now := range next.reads {
			if before, isKnown := known.reads[at]; isKnown && round > maxBoundRounds/2 {
				now = before.grown(now, round, nil)
			} else if isKnown {
				now = before.union(now)
			}
			known.reads[at] = now
		}
	}
	return nil
}

// hasUnsupported reports whether f has a construct, such as setjmp, with which any code may run next.
func hasUnsupported(f *llvm.Function) bool {
	for in := range f.Instructions {
		if in.Op == llvm.Unsupported {
			return true
		}
	}
	return false
}

func (b bounds) include(others bounds) bool {
	return includeAll(b.limits, others.limits) && includeAll(b.reads, others.reads)
}

func includeAll[Key comparable](these, others map[Key]interval) bool {
	for key, other := range others {
		if own, has := these[key]; !has || !own.includes(other) {
			return false
		}
	}
	return true
}

// consequences returns the initial values together with all that the functions lead to, if some bounds hold so far.
func (e *estimator) consequences(known bounds) bounds {
	e.reads, e.estimates = known.reads, map[home]interval{}
	next := bounds{maps.Clone(e.initial), map[read]interval{}}
	for _, u := range e.uses {
		(&follower{estimator: e, use: u, limits: known.limits[u.variable], found: next}).run()
	}
	return next
}

// assumeReads follows each read of a variable by what is known of it beyond its type.
func (p *Program) assumeReads(reads map[read]interval) {
	if len(reads) == 0 {
		return
	}
	for _, f := range p.Functions {
		for _, b := range f.Blocks {
			var code []*llvm.Instr
			for _, in := range b.Instrs {
				code = append(code, in)
				if values, has := reads[readOf(in)]; has && in.Op == llvm.Get && in.Dst != llvm.NoReg {
					code = append(code, assumeWithin(f, in, values)...)
				}
			}
			b.Instrs = code
		}
	}
	p.describe()
}

func assumeWithin(f *llvm.Function, get *llvm.Instr, values interval) (code []*llvm.Instr) {
	atMost := func(a, b llvm.Operand) {
		holds := f.NewRegister("", llvm.Bool)
		code = append(code,
			&llvm.Instr{Op: llvm.LessEqual, Type: llvm.Bool, Dst: holds, Args: []llvm.Operand{a, b}, Pos: get.Pos},
			&llvm.Instr{Op: llvm.Assume, Dst: llvm.NoReg, Args: []llvm.Operand{f.Use(holds)}, Pos: get.Pos})
	}
	if t := get.Type; t.Min().Less(values.low) && t.Holds(values.low) {
		atMost(llvm.Constant(t, values.low), f.Use(get.Dst))
	}
	if t := get.Type; values.high.Less(t.Max()) && t.Holds(values.high) {
		atMost(f.Use(get.Dst), llvm.Constant(t, values.high))
	}
	return code
}

// use is a variable in a function that reads or writes it.
type use struct {
	variable *llvm.Global
	function *llvm.Function
}

// findUses lists the uses of the integer variables, and notes their initial values.
func (e *estimator) findUses() {
	for _, f := range e.Functions {
		first := len(e.uses)
		for in := range f.Instructions {
			if in.Op != llvm.Get && in.Op != llvm.Set || in.Type.Kind != llvm.Integer || slices.Contains(e.uses[first:], use{in.Global, f}) {
				continue
			}
			if initial := in.Global.Data[0].Value; initial.Kind == llvm.IsConstant && in.Type.Holds(initial.Value) {
				e.initial[in.Global], e.uses = only(initial.Value), append(e.uses, use{in.Global, f})
			}
		}
	}
}

// noteThreshold keeps the numbers around a constant that a variable is compared with, as candidates for its limits.
func (e *estimator) noteThreshold(g *llvm.Global, n lia.Num) {
	for _, near := range []lia.Num{n.Sub(lia.Int(1)), n, n.Add(lia.Int(1))} {
		if len(e.thresholds[g]) < maxThresholds && !slices.ContainsFunc(e.thresholds[g], near.Equal) {
			e.thresholds[g] = append(e.thresholds[g], near)
		}
	}
}

const maxThresholds = 12
