package outline

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/contract"
)

// An array of bits packs many into one element, and so is indexed by a quotient:
//
//	if (i < bits) map[i / 32] |= 1u << i % 32;
//
// The span of bits elements holds that access, but no caller has one. So (bits + 31) / 32 is tried before it. The
// dividend is no size at all, but i / 32 + 1 elements hold the access if nothing limits i. These are guesses like
// those of guess.go, and an outline proves the one that is kept.

// maxPackingShift is the longest shift that is taken for a division.
const maxPackingShift = 16

// packedSizes returns the numbers of elements to try in the place of some counts, if a use has a quotient for its index.
func (a *audit) packedSizes(uses []use, counts []lia.Term) (sizes []lia.Term) {
	var dividend *value
	var per lia.Num
	for i := 0; i < len(uses) && dividend == nil; i++ {
		dividend, per = packedIndex(a.view.of(uses[i].address))
	}
	if dividend == nil {
		return counts
	}
	var last []lia.Term
	for _, n := range counts {
		if x := a.unknowns[n.Monomials[0].Var]; x.value == dividend {
			last = append(last, a.quotient(x, lia.Num{}, per).Plus(one))
		} else if x.term.Op != contract.Strlen {
			sizes = append(sizes, a.quotient(x, per.Sub(one), per), n)
		} else {
			sizes = append(sizes, n)
		}
	}
	return append(sizes, last...)
}

// packedIndex returns the parts of the index of a plain address, if that is a quotient by a constant; or nil.
func packedIndex(address *value) (dividend *value, per lia.Num) {
	base, _ := split(address)
	if base.kind != pure || base.op != llvm.Offset {
		return nil, per
	}
	index := unconverted(base.args[1])
	if index.kind != pure || !slices.Contains([]llvm.Op{llvm.Div, llvm.Shr}, index.op) || index.args[1].kind != constant {
		return nil, per
	}
	n, fits := index.args[1].number.Int64()
	switch {
	case !fits || n < 1 || index.op == llvm.Shr && n > maxPackingShift:
		return nil, per
	case index.op == llvm.Shr:
		n = 1 << n
	}
	return unconverted(index.args[0]), lia.Int(n)
}

func unconverted(x *value) *value {
	for x.kind == pure && x.op == llvm.Convert {
		x = x.args[0]
	}
	return x
}

// quotient returns the variable for (x + more) / per.
func (a *audit) quotient(x unknown, more, per lia.Num) lia.Term {
	sum, term := widened(x.value), x.term
	if !more.IsZero() {
		sum = exactly(llvm.Add, sum, number(wide, more))
		term = contract.Apply(contract.Add, term, &contract.Expr{Op: contract.Number, Value: more})
	}
	term = contract.Apply(contract.Div, term, &contract.Expr{Op: contract.Number, Value: per})
	return a.unknowns.variable(a.view.of(apply(llvm.Div, wide, sum, number(wide, per))), term)
}
