package exact

import (
	"slices"
	"strings"

	"halts/lia"
	"halts/llvm"
	"halts/state"
)

// maxConstants is how many variables that keep one value a condition names.
const maxConstants = 6

// condition describes the recurrent set in the user's variables: in words, and as far as it can in C.
func (l *lasso) condition() (words, code string) {
	slots := l.general.Slots()
	names, shapes := l.slotNames(slots)
	name := func(v lia.Var) string {
		if name := names[l.slots[l.relevant[v]]]; name != "" {
			return name
		}
		return "a temporary"
	}
	isVariable := func(slot int) bool {
		isInteger := slots[slot].Type.Kind == llvm.Integer && slots[slot].Into == state.None && !shapes[slot].IsFloating()
		return isInteger && slot < len(l.general.Live)+len(l.general.Tracked) && names[slot] != ""
	}
	lacksCName := func(m lia.Monomial) bool { return !isVariable(l.slots[l.relevant[m.Var]]) }
	var parts, conjuncts []string
	add := func(t lia.Term, inWords, inC string) {
		parts = append(parts, inWords)
		if !slices.ContainsFunc(t.Monomials, lacksCName) {
			conjuncts = append(conjuncts, inC)
		}
	}
	for i, slot := range slots {
		if !slot.Term.IsConst() || slot.Type.Kind != llvm.Integer || names[i] == "" || strings.HasPrefix(names[i], llvm.ModelString) {
			continue
		}
		text := names[i] + " == " + slot.Term.String()
		if shapes[i].IsFloat() {
			text = names[i] + " == " + llvm.FloatText(slot.Type, slot.Term.Const)
		}
		if len(parts) < maxConstants {
			parts = append(parts, text)
		}
		if isVariable(i) {
			conjuncts = append(conjuncts, text)
		}
	}
	// A projection that keeps every variable still joins two bounds into an equation.
	for _, c := range lia.Project(l.recurrence.Set, func(lia.Var) bool { return true }, nil) {
		onVariables := c.Substitute(func(v lia.Var) lia.Term { return l.relevant[v].Term() })
		if !l.general.Knowledge.Entails(onVariables) {
			add(c.Term, c.Format(name), c.Format(name))
		}
	}
	for _, c := range l.recurrence.Congruences {
		term, modulus := c.Term.Format(name), c.Modulus.String()
		add(c.Term, term+" is a multiple of "+modulus, "("+term+") % "+modulus+" == 0")
	}
	return strings.Join(parts, " and "), strings.Join(conjuncts, " && ")
}

// slotNames returns names that say what the slots hold. Of an address that is only the offset into its
// object, and of a floating-point number its bits.
func (l *lasso) slotNames(slots []state.Slot) ([]string, map[int]*llvm.Shape) {
	names, shapes := l.general.DescribeSlots()
	for i, slot := range slots {
		if slot.Into.IsObject() && slot.Type.Kind != llvm.Void && names[i] != "" {
			names[i] = "offset(" + names[i] + ")"
		}
		if shapes[i].IsFloating() && !(shapes[i].IsFloat() && slot.Term.IsConst()) && names[i] != "" {
			names[i] = "bits(" + names[i] + ")"
		}
	}
	return names, shapes
}
