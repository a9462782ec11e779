package cost

import (
	"halts/lia"
	"halts/llvm"
	"halts/llvm/outline"
)

// Most is what is known of the iterations in one entry into a loop, or of the depth of a recursion. Both parts are
// true bounds, and either may be missing. "for (i = 0; i < n; i++)" with an unsigned char n has the formula n and
// the number 255.
type Most struct {
	Number    lia.Num
	HasNumber bool
	// Formula is in the variables as they are when the loop is entered.
	Formula string
	// byTypes is the greatest value that the formula has for any values of their types.
	byTypes lia.Num
	limit   *limit
}

// limit is a formula as a term that is not negative. Its variable 0 is the count.
type limit struct {
	lia.Term
	entering []outline.Entering
	least    int64
}

// EntryBounds are all such bounds of a program, for a test against real runs.
type EntryBounds struct {
	Program   *llvm.Program // as it was written
	Semantics llvm.Semantics
	Entries   []*llvm.Function
	ByHead    map[*llvm.Block]Most
}

// Value returns the lower of the number and the formula's value, as far as the variables are known.
func (m Most) Value(variable func(name string) (lia.Num, bool)) (most lia.Num, isKnown bool) {
	if m.limit == nil {
		return m.Number, m.HasNumber
	}
	values := make(lia.Model, 1+len(m.limit.entering))
	for _, part := range m.limit.Monomials[1:] {
		values[part.Var], isKnown = variable(m.limit.entering[part.Var-1].Name)
		if !isKnown {
			return m.Number, m.HasNumber
		}
	}
	most = m.limit.Eval(values).FloorDiv(m.limit.Coef(0).Neg()).Max(lia.Int(m.limit.least))
	return m.WithNumberOf(Most{Number: most, HasNumber: true}).Number, true
}

// Never is the bound of what no run comes to.
var Never = Most{HasNumber: true}

// maxBits is the size of the largest number that is a bound to anyone. Larger ones come from the size of memory, or of a 64-bit type.
const maxBits = 33

// smallBits is the size of the numbers that say more than a formula does, whatever they come from.
const smallBits = 17

// plainBits is the size of the largest number without a formula that is not taken for the range of a type.
const plainBits = 27

// IsKnown reports whether there is a bound.
func (m Most) IsKnown() bool { return m.HasNumber || m.Formula != "" }

// IsSmall reports whether there is a number that does not just reflect the range of a wide type.
func (m Most) IsSmall() bool {
	if m.Formula == "" {
		return m.HasNumber && m.Number.BitLen() <= plainBits
	}
	return m.HasNumber && (m.byTypes.BitLen() <= smallBits || m.Number.BitLen() < m.byTypes.BitLen()-1)
}

// IsAtMost reports whether the bound shows that there are at most n.
func (m Most) IsAtMost(n int64) bool { return m.HasNumber && !lia.Int(n).Less(m.Number) }

// IsBelow reports whether m has a lower number than other.
func (m Most) IsBelow(other Most) bool {
	return m.HasNumber && (!other.HasNumber || m.Number.Less(other.Number))
}

// WithNumberOf returns m with the lower number of the two.
func (m Most) WithNumberOf(other Most) Most {
	if other.IsBelow(m) {
		m.Number, m.HasNumber = other.Number, true
	}
	return m
}

// And returns what two bounds of the same runs say together.
func (m Most) And(other Most) Most {
	if m.Formula == "" {
		m.Formula, m.byTypes, m.limit = other.Formula, other.byTypes, other.limit
	}
	return m.WithNumberOf(other)
}

// Or returns a number for the runs of both.
func (m Most) Or(other Most) Most {
	return Most{Number: m.Number.Max(other.Number), HasNumber: m.HasNumber && other.HasNumber}
}
