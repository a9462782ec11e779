package steady

// This file guesses measures. None is trusted. A register's distance from each constant that it is set to or compared
// with is one, from either side, and so is the gap that a comparison tests.

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/state/facts"
)

// maxMeasures is the most that are tried.
const maxMeasures = 200

// guesser reads the code of a loop once, from top to bottom. The variables of its terms are registers at the head.
type guesser struct {
	changes  map[llvm.Reg]bool
	like     map[llvm.Reg]lia.Term  // what a register holds on some path
	settings map[llvm.Reg][]lia.Num // the constants that it holds on others
	measures []lia.Term
}

// guesses returns the measures of the loop.
func (e *encoder) guesses() []lia.Term {
	g := guesser{changes: e.assigned(), like: map[llvm.Reg]lia.Term{}, settings: map[llvm.Reg][]lia.Num{}}
	live := e.Flows[e.loop.Function].Live[e.loop.Head.Index]
	for _, r := range live {
		g.like[r] = lia.Var(r).Term()
	}
	for in := range e.instructions {
		g.read(in)
	}
	for _, r := range live {
		x := lia.Var(r).Term()
		for _, n := range g.settings[r] {
			g.addDistance(x.Plus(n.Neg()))
		}
		if t := e.loop.Function.Registers[r].Type; t.Kind == llvm.Integer {
			g.addLimits(x, e.ValueRange(t))
		}
	}
	// A sum is far cheaper to decide once its parts are steady.
	slices.SortStableFunc(g.measures, func(s, t lia.Term) int { return len(s.Monomials) - len(t.Monomials) })
	return g.measures[:min(len(g.measures), maxMeasures)]
}

func (g *guesser) read(in *llvm.Instr) {
	var terms []lia.Term
	for _, a := range in.Args {
		if t, isKnown := g.like[a.Reg]; a.Kind == llvm.IsConstant {
			terms = append(terms, lia.Constant(a.Value))
		} else if isKnown {
			terms = append(terms, t)
		}
	}
	switch {
	case in.Op == llvm.Copy || in.Op == llvm.Convert:
		g.flow(in.Args[0], in.Dst)
	case in.Op == llvm.Select:
		g.flow(in.Args[1], in.Dst)
		g.flow(in.Args[2], in.Dst)
	case len(terms) != 2:
	case in.Op == llvm.Offset:
		g.like[in.Dst] = terms[0].AddScaled(terms[1], lia.Int(in.Size))
	case in.Op == llvm.Less:
		g.add(terms[1].Sub(terms[0]), terms[0].Sub(terms[1]).PlusInt(1))
	case in.Op == llvm.LessEqual:
		g.add(terms[1].Sub(terms[0]).PlusInt(1), terms[0].Sub(terms[1]))
	case in.Op.IsComparison():
		g.addDistance(terms[0].Sub(terms[1]))
	default:
		if t, isLinear := linear(in.Op, terms[0], terms[1]); isLinear {
			g.like[in.Dst] = t
		}
	}
}

// flow notes that a register may get the value of an operand.
func (g *guesser) flow(from llvm.Operand, to llvm.Reg) {
	settings := []lia.Num{from.Value}
	if from.Kind == llvm.IsRegister {
		settings = g.settings[from.Reg]
		if t, isKnown := g.like[from.Reg]; isKnown && !t.IsConst() {
			g.like[to] = t
		}
	}
	for _, n := range settings {
		if !slices.ContainsFunc(g.settings[to], n.Equal) {
			g.settings[to] = append(g.settings[to], n)
		}
	}
}

func (g *guesser) addDistance(t lia.Term) { g.add(t, t.Neg()) }

func (g *guesser) addLimits(x lia.Term, limits facts.Interval) {
	if limits.Bounded() {
		g.add(x.Plus(limits.Low.Neg()), x.Neg().Plus(limits.High))
	}
}

// add keeps the new measures among some, if the loop changes them.
func (g *guesser) add(measures ...lia.Term) {
	changes := func(m lia.Monomial) bool { return g.changes[llvm.Reg(m.Var)] }
	for _, t := range measures {
		if slices.ContainsFunc(t.Monomials, changes) && !slices.ContainsFunc(g.measures, t.Equal) {
			g.measures = append(g.measures, t)
		}
	}
}
