package outline

import (
	"slices"
	"strings"

	"halts/lia"
	"halts/llvm"
)

// Comparison is a condition on the integers that a function is given.
type Comparison struct {
	Op          llvm.Op // Less or LessEqual
	Left, Right Quantity
}

// Quantity is a number at the start of a function: a parameter or the address of a global, then
// what each of some reads gives. With neither it is Constant.
type Quantity struct {
	Parameter int // -1 for none
	Global    *llvm.Global
	Reads     []Read
	Constant  lia.Num
}

// Read is the read of a scalar at an offset from a pointer.
type Read struct {
	Offset int64
	Type   llvm.Type
}

func fixed(n lia.Num) Quantity { return Quantity{Parameter: -1, Constant: n} }

// quantityOf returns the way from the function's start to a plain value that no round changes.
func (s *slice) quantityOf(x *value) (Quantity, bool) {
	switch c := x.cell; {
	case slices.Contains(s.parameters, x):
		return Quantity{Parameter: slices.Index(s.parameters, x)}, true
	case x.global != nil:
		return Quantity{Parameter: -1, Global: s.OriginalGlobal(x.global)}, true
	case c == nil || s.region[x.block]:
		return Quantity{}, false
	case c.variable != nil:
		return Quantity{Parameter: -1, Global: s.OriginalGlobal(c.variable), Reads: []Read{{0, c.t}}}, true
	}
	q, ok := s.quantityOf(x.cell.base)
	q.Reads = append(q.Reads, Read{x.cell.offset, x.cell.t})
	return q, ok
}

// given is an integer that a condition may speak of: an argument, a field or a global, but never an
// element of a buffer.
type given struct {
	*value
	Quantity
	name string
}

func (s *slice) givens() (all []given) {
	for _, x := range s.values {
		if x.t.Kind != llvm.Integer || x.t.Bits < 8 || x.kind == pure || x.kind == constant {
			continue
		}
		q, ok := s.quantityOf(x)
		name := s.nameOf(x)
		isData := strings.HasSuffix(name, "]") || strings.Contains(name, "] in ") || strings.HasPrefix(name, "*") && x.t.Bits == 8
		if !ok || name == "" || isData || strings.HasPrefix(name, llvm.UnitOf) {
			continue
		}
		if name = s.dated(x, name); name != "" && !slices.ContainsFunc(all, func(other given) bool { return other.name == name }) {
			all = append(all, given{x, q, name})
		}
	}
	return all
}

// atLoop follows a name in a condition that speaks of the loop's start, and not of the function's.
const atLoop = " (at the loop's start)"

// dated returns the name under which a condition may speak of x, or "". Memory that may have been
// written since the function began has its name only while it holds x.
func (s *slice) dated(x *value, name string) string {
	if x.cell == nil || x.block == s.blocks[0] {
		return name
	}
	differs := func(way edge) bool { return s.view.of(s.view.contents(x.cell, way.from, len(way.from.writers))) != x }
	if slices.ContainsFunc(s.entrances(), differs) {
		name = s.namesAtHead().variables[x].Name
	}
	if name == "" {
		return ""
	}
	return name + atLoop
}

func positive(x given) Condition {
	return Condition{Kind: Compares, Subject: x.name, Detail: ">", Object: "0", Comparison: &Comparison{llvm.Less, fixed(lia.Num{}), x.Quantity}}
}

func notNegative(x given) Condition {
	return Condition{Kind: Compares, Subject: x.name, Detail: ">=", Object: "0", Comparison: &Comparison{llvm.LessEqual, fixed(lia.Num{}), x.Quantity}}
}

func atMost(x given, limit lia.Num) Condition {
	return Condition{Kind: Compares, Subject: x.name, Detail: "<=", Object: spellLimit(limit), Comparison: &Comparison{llvm.LessEqual, x.Quantity, fixed(limit)}}
}

func ordered(x, y given) Condition {
	return Condition{Kind: Compares, Subject: x.name, Detail: "<=", Object: y.name, Comparison: &Comparison{llvm.LessEqual, x.Quantity, y.Quantity}}
}

// spellLimit writes a large number by the end of a type's range.
func spellLimit(n lia.Num) string {
	for _, t := range []llvm.Type{llvm.Signed(32), llvm.Unsigned(32), llvm.Signed(64), llvm.Unsigned(64)} {
		name := strings.ToUpper(strings.TrimSuffix(typeName(t), "_t")) + "_MAX"
		if gap := t.Max().Sub(n); gap.IsZero() {
			return name
		} else if gap.Sign() > 0 && gap.BitLen() <= 17 {
			return name + " - " + gap.String()
		}
	}
	return n.String()
}

// limits returns the upper bounds to try for a type, from the weakest.
func limits(t llvm.Type) (all []lia.Num) {
	for _, top := range []llvm.Type{llvm.Unsigned(64), llvm.Signed(64), llvm.Unsigned(32), llvm.Signed(32), llvm.Unsigned(16), llvm.Signed(16), llvm.Unsigned(8), llvm.Signed(8)} {
		for _, gap := range []int64{0, 1, 3, 7, 15, 63, 255, 65535} {
			if n := top.Max().Sub(lia.Int(gap)); n.Less(t.Max()) && lia.Int(4*gap).Less(top.Max()) && (!top.Signed || top == t || gap == 0) {
				all = append(all, n)
			}
		}
	}
	return all
}

// results returns the conditions that unseen code in the cycle returns at most one of its arguments,
// as a function that reads or writes so many bytes does. With each comes the fact that says so.
func (s *slice) results() (conditions []Condition, facts []*value) {
	for _, x := range s.values {
		if x.kind != leaf || x.source != outside || x.in.Op != llvm.Call || x.t.Kind != llvm.Integer || !s.region[x.block] {
			continue
		}
		call := x.args[0]
		for i, arg := range call.args {
			if arg.t.Kind == llvm.Integer && arg.t.Bits >= 16 && s.view.of(arg).kind != constant {
				conditions = append(conditions, Condition{Kind: Returns, Subject: s.calleeName(call) + "()", Object: "its argument " + lia.Int(int64(i)).String()})
				facts = append(facts, lessEqual(widened(x), widened(arg)))
			}
		}
	}
	return conditions, facts
}

func widened(x *value) *value { return converted(x, llvm.Signed(129), nil) }

// compare adds the comparisons that speak of the slice's values.
func (s *slice) compare(conditions []Condition) {
	if len(conditions) == 0 {
		return
	}
	offered, facts := s.results()
	givens := s.givens()
	side := func(name string, q Quantity) *value {
		if q.Parameter < 0 && q.Global == nil {
			return number(llvm.Signed(129), q.Constant)
		} else if i := slices.IndexFunc(givens, func(x given) bool { return x.name == name }); i >= 0 {
			return widened(givens[i].value)
		}
		return nil
	}
	for i, c := range offered {
		if slices.Contains(conditions, c) {
			s.assume(s.view.of(facts[i]).block, facts[i])
			s.view.grant.rely(c)
		}
	}
	for _, c := range slices.DeleteFunc(conditions, func(c Condition) bool { return c.Kind != Compares }) {
		left, right := c.Subject, c.Object
		if c.Detail[0] == '>' {
			left, right = right, left
		}
		if x, y := side(left, c.Comparison.Left), side(right, c.Comparison.Right); x != nil && y != nil {
			s.assume(s.head, apply(c.Comparison.Op, llvm.Bool, x, y))
			s.view.grant.rely(c)
		}
	}
}
