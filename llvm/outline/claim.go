package outline

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/contract"
)

// This file is how an audit decides claims, such as "at line 9, i < r->len". The outline gets a branch to an
// Unreachable wherever a claim is false, and the claim is proved if no run gets there. The outline has all
// runs of the function, so the claim holds in the function too.
//
// Outlines with ever more branches are tried first. Then come guessed premises, such as r->pos <= r->len,
// which the outline assumes at the entry. A premise that a proof has used becomes a comparison in the
// contract.

// isComplete reports whether all claims are proved.
func isComplete(proved []bool) bool { return !slices.Contains(proved, false) }

func (a *audit) proves(c claim) bool { return isComplete(a.decide([]claim{c}, isComplete)) }

// decide tells for each claim whether it is proved. It keeps more branches until that is enough.
func (a *audit) decide(claims []claim, isEnough func(proved []bool) bool) []bool {
	proved := make([]bool, len(claims))
	for i, c := range claims {
		x := a.view.of(c.fact)
		proved[i] = x.kind == constant && !x.number.IsZero()
	}
	keeps := []Keep{Related, Guards}
	if a.strict.byContract {
		keeps = append(keeps, Simple)
	}
	for _, keep := range keeps {
		if isEnough(proved) {
			break
		}
		o := a.outline(a.widen(a.selectionFor(claims, keep), a.view), a.view)
		if o == nil {
			break
		}
		answers, isKnown := a.answers[o.Hash]
		if !isKnown && isEnough(o.unbroken(len(claims))) {
			answers = a.holds(o, len(claims))
			a.answers[o.Hash] = answers
		}
		for i, holds := range answers {
			proved[i] = proved[i] || holds
		}
	}
	return proved
}

// selectionFor returns the selection that tests some claims, with all the code that may come before them.
func (a *audit) selectionFor(claims []claim, keep Keep) selection {
	plan := Plan{Keep: keep, Wide: true, Promises: a.strict.byContract, Limits: true}
	chosen := selection{Plan: plan, scope: blockSet{a.head: true, a.preheader: true}, claims: claims, seeds: a.letters}
	for _, c := range claims {
		for b := range closure(c.block, predecessors, func(b *block) bool { return !chosen.scope[b] }) {
			chosen.scope[b] = true
		}
	}
	return chosen
}

// premise is that a term of the unknowns is not negative.
type premise struct{ lia.Term }

// assume adds premises to the contract, and returns the function that takes them back.
func (a *audit) assume(premises ...premise) (retract func()) {
	known, facts := len(a.premises), len(a.head.assumed)
	for _, p := range premises {
		fact := lessEqual(small(wide, 0), a.unknowns.valueOf(p.Term))
		for _, guard := range a.guards(a.spellPremise(p)) {
			fact = choice(isNonZero(guard.origin), fact, small(llvm.Bool, 1))
		}
		a.premises = append(a.premises, p)
		a.head.assumed = append(a.head.assumed, fact)
	}
	return func() { a.premises, a.head.assumed = a.premises[:known], a.head.assumed[:facts] }
}

// spellPremise writes a premise as a comparison without negative numbers.
func (a *audit) spellPremise(p premise) *contract.Expr {
	var low, high lia.Term
	for _, m := range p.Monomials {
		if m.Coef.Sign() > 0 {
			high = high.AddScaled(m.Var.Term(), m.Coef)
		} else {
			low = low.AddScaled(m.Var.Term(), m.Coef.Neg())
		}
	}
	if p.Const.Sign() > 0 {
		return contract.Apply(contract.LessEqual, a.unknowns.spell(low), a.unknowns.spell(high.Plus(p.Const)))
	} else if p.Const.Sign() < 0 {
		return contract.Apply(contract.Less, a.unknowns.spell(low.Plus(p.Const.Neg().Sub(one))), a.unknowns.spell(high))
	}
	return contract.Apply(contract.LessEqual, a.unknowns.spell(low), a.unknowns.spell(high))
}

// establish proves a claim, if need be under the first guess that is enough.
func (a *audit) establish(c claim, bounds func() [][]premise) bool {
	return a.underSomeGuess([]claim{c}, bounds, isComplete) != nil
}

// underSomeGuess decides claims as they are and then under each guess, until enough are proved. It
// keeps that guess, and returns the answers; or nil. A guess under which the first claim is never
// reached proves nothing that a caller would want.
func (a *audit) underSomeGuess(claims []claim, bounds func() [][]premise, isEnough func([]bool) bool) []bool {
	if proved := a.decide(claims, isEnough); isEnough(proved) {
		return proved
	}
	probed := append(slices.Clip(claims), claim{claims[0].block, small(llvm.Bool, 0)})
	for _, guess := range a.guesses(claims, bounds) {
		retract := a.assume(guess...)
		proved := a.decide(probed, func(proved []bool) bool { return isEnough(proved[:len(claims)]) })
		if isEnough(proved[:len(claims)]) && !proved[len(claims)] {
			return proved[:len(claims)]
		}
		retract()
	}
	return nil
}
