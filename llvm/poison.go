package llvm

import "halts/lia"

// CheckOverflows makes each signed overflow a fault. The program must be for IntsC.
//
// An optimiser computes results ahead of the test that guards them, so in its IR an overflow only
// counts where the result is used:
//
//	%sum = add nsw i32 %x, 1
//	%r = select i1 %small, i32 %sum, i32 7
//	ret i32 %r                               ; checks that (small ? sum : 0) is in range
//
// A Speculative result stays unbounded, so it can be checked later. Where it is not clear whether it
// is used, as behind a phi, the check has an arbitrary guard: a proof needs it, and it refutes nothing.
func (p *Program) CheckOverflows() {
	var c useChecker
	p.Rewrite(func(e *Emitter, in *Instr) bool {
		if c.Emitter != e {
			c = useChecker{Emitter: e, definitions: e.Function.Definitions(), checked: map[guardedUse]bool{}}
			c.findSuspects()
		}
		in.Checked = in.NoWrap && !in.Speculative
		if len(c.suspects) > 0 {
			c.checkArguments(in)
		}
		return false
	})
}

// useChecker puts the checks of Speculative results before their uses, in one function.
type useChecker struct {
	*Emitter
	definitions []*Instr
	suspects    map[Reg]bool        // the registers that are computed from a Speculative result
	checked     map[guardedUse]bool // in the block at hand
}

// guard says when a value is used: if the condition has that value, and the outer guard holds.
type guard struct {
	condition Operand
	holds     bool
	outer     *guard
	depth     int
}

type guardedUse struct {
	register Reg
	guard    *guard
}

// perhaps is the guard of a value that may or may not be used.
var perhaps = &guard{depth: maxGuards}

// maxGuards is how many Selects deep a use is followed exactly.
const maxGuards = 4

func (g *guard) and(condition Operand, holds bool) *guard {
	switch {
	case g == nil:
		return &guard{condition, holds, nil, 1}
	case g.depth == maxGuards:
		return perhaps
	}
	return &guard{condition, holds, g, g.depth + 1}
}

// passesOn reports whether in only makes its result from its arguments, whatever they are.
func passesOn(in *Instr) bool { return in.Op <= Distance && in.Op != Div && in.Op != Rem }

func (c *useChecker) findSuspects() {
	users := map[Reg][]*Instr{}
	var waiting []*Instr
	for in := range c.Function.Instructions {
		if in.Speculative {
			waiting = append(waiting, in)
		}
		for _, a := range in.Args {
			if a.Kind == IsRegister && passesOn(in) {
				users[a.Reg] = append(users[a.Reg], in)
			}
		}
	}
	for c.suspects = map[Reg]bool{}; len(waiting) > 0; waiting = waiting[1:] {
		if r := waiting[0].Dst; r != NoReg && c.definitions[r] != nil && !c.suspects[r] {
			c.suspects[r] = true
			waiting = append(waiting, users[r]...)
		}
	}
}

func (c *useChecker) checkArguments(in *Instr) {
	for _, a := range in.Args {
		if !passesOn(in) {
			c.check(a, nil)
		} else if in.Dst != NoReg && c.definitions[in.Dst] == nil {
			c.check(a, perhaps)
		}
	}
	if in.Op.IsTerminator() {
		clear(c.checked)
	}
}

// check emits the checks of all the Speculative results that a is computed from.
func (c *useChecker) check(a Operand, g *guard) {
	if a.Kind != IsRegister || !c.suspects[a.Reg] || c.checked[guardedUse{a.Reg, g}] {
		return
	}
	c.checked[guardedUse{a.Reg, g}] = true
	in := c.definitions[a.Reg]
	for i, from := range in.Args {
		switch {
		case in.Op == Select && i > 0:
			c.check(from, g.and(in.Args[0], i == 1))
		case in.Op == Copy && in.Name == Freeze:
			c.check(from, perhaps)
		default:
			c.check(from, g)
		}
	}
	if in.Speculative {
		c.emitCheck(a, g, in.Pos)
	}
}

// emitCheck emits an addition of 0 that overflows just if the guard holds and the result is out of range.
func (c *useChecker) emitCheck(result Operand, g *guard, pos Pos) {
	zero := Constant(result.Type, lia.Num{})
	for ; g != nil; g = g.outer {
		condition, yes, no := g.condition, result, zero
		if g == perhaps {
			condition = c.Result(c.Emit(Arbitrary, Bool, "whether a result is used"))
		} else if !g.holds {
			yes, no = no, yes
		}
		result = c.Result(c.Emit(Select, result.Type, "", condition, yes, no))
	}
	check := c.Emit(Add, result.Type, "", result, zero)
	check.NoWrap, check.Checked, check.Pos = true, true, pos
}
