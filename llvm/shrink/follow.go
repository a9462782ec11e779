package shrink

import (
	"maps"

	"halts/lia"
	"halts/llvm"
)

// follower follows one variable through one function, for statics.go. A test is of a register, so it also keeps
// track of the registers that are the variable plus a constant:
//
//	t = get n; u = t + 1; set n, u        t is n - 1, and u is n
//	if (u == 64) ...                      on the other side, n is not 64
type follower struct {
	*estimator
	use
	limits interval
	found  bounds
}

// course is what is known of the variable at one point.
type course struct {
	values  interval
	offsets map[llvm.Reg]lia.Num // what each of these registers has more than the variable
}

// run adds to what is found the values that the function reads, and those with which it hands over.
func (f *follower) run() {
	blocks := f.function.Blocks
	starts, changes := make([]*course, len(blocks)), make([]int, len(blocks))
	starts[0] = &course{f.limits, map[llvm.Reg]lia.Num{}}
	for work := blocks[:1:1]; len(work) > 0; work = work[1:] {
		b := work[0]
		now := course{starts[b.Index].values, maps.Clone(starts[b.Index].offsets)}
		for _, in := range b.Instrs {
			f.step(&now, in)
		}
		for i, next := range b.Succs {
			values, isTaken := f.along(now, b, i)
			switch before := starts[next.Index]; {
			case !isTaken:
			case before == nil:
				starts[next.Index], work = &course{values, maps.Clone(now.offsets)}, append(work, next)
			case before.admit(course{values, now.offsets}, changes[next.Index]/2, f.thresholds[f.variable]):
				changes[next.Index]++
				work = append(work, next)
			}
		}
	}
}

// admit makes c cover another course too, and reports whether that has changed it.
func (c *course) admit(other course, round int, thresholds []lia.Num) (changed bool) {
	count := len(c.offsets)
	maps.DeleteFunc(c.offsets, func(r llvm.Reg, offset lia.Num) bool {
		others, has := other.offsets[r]
		return !has || !others.Equal(offset)
	})
	changed = len(c.offsets) < count || !c.values.includes(other.values)
	c.values = c.values.grown(other.values, round, thresholds)
	return changed
}

func (f *follower) step(now *course, in *llvm.Instr) {
	offset, hasOffset := f.offsetOf(now, in)
	switch {
	case in.Op == llvm.Get && in.Global == f.variable:
		values := now.values.intersection(f.anyOf(in.Type))
		if before, isReached := f.found.reads[readOf(in)]; isReached {
			values = values.union(before)
		}
		f.found.reads[readOf(in)], hasOffset = values, true
	case in.Op == llvm.Set && in.Global == f.variable:
		f.write(now, in.Args[0])
	case in.Op == llvm.Return || f.handsOver(in):
		f.found.limits[f.variable] = f.found.limits[f.variable].union(now.values)
		now.values = f.limits
		clear(now.offsets)
	}
	delete(now.offsets, in.Dst)
	if hasOffset && in.Dst != llvm.NoReg {
		now.offsets[in.Dst] = offset
	}
}

// offsetOf returns what the result of an instruction has more than the variable, if that is a constant.
func (f *follower) offsetOf(now *course, in *llvm.Instr) (offset lia.Num, has bool) {
	switch {
	case in.Type.Kind != llvm.Integer:
	case in.Op == llvm.Copy || in.Op == llvm.Convert:
		offset, has = now.offset(in.Args[0])
	case in.Op == llvm.Add && in.Args[1].Kind == llvm.IsConstant:
		offset, has = now.offset(in.Args[0])
		offset = offset.Add(in.Args[1].Value)
	case in.Op == llvm.Sub && in.Args[1].Kind == llvm.IsConstant:
		offset, has = now.offset(in.Args[0])
		offset = offset.Sub(in.Args[1].Value)
	}
	if !has || !f.keepsExact(in, now.values.apply(llvm.Add, only(offset))) {
		return lia.Num{}, false
	}
	return offset, true
}

func (c *course) offset(a llvm.Operand) (lia.Num, bool) {
	offset, has := c.offsets[a.Reg]
	return offset, has && a.Kind == llvm.IsRegister
}

// write gives the variable a new value.
func (f *follower) write(now *course, a llvm.Operand) {
	step, isStep := now.offset(a)
	if isStep {
		now.values = now.values.apply(llvm.Add, only(step))
		for r, offset := range now.offsets {
			now.offsets[r] = offset.Sub(step)
		}
		return
	}
	now.values = f.operand(f.function, a, 0)
	clear(now.offsets)
	if a.Kind == llvm.IsRegister {
		now.offsets[a.Reg] = lia.Num{}
	}
}

// along returns the values with which a run goes from b to its successor with that index, if any does.
func (f *follower) along(now course, b *llvm.Block, successor int) (values interval, isTaken bool) {
	end := b.Terminator()
	if end.Op != llvm.Branch || len(b.Instrs) < 2 || end.Args[0].Kind != llvm.IsRegister {
		return now.values, true
	}
	test := b.Instrs[len(b.Instrs)-2]
	if test.Dst != end.Args[0].Reg || !test.Op.IsComparison() {
		return now.values, true
	}
	for side, a := range test.Args {
		if offset, has := now.offset(a); has && test.Args[1-side].Kind == llvm.IsConstant {
			constant := test.Args[1-side].Value.Sub(offset)
			f.noteThreshold(f.variable, constant)
			return now.values.where(func(order int) bool { return test.Op.Holds(order*(1-2*side)) == (successor == 0) }, constant)
		}
	}
	return now.values, true
}
