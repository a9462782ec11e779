package outline

import (
	"slices"
	"strconv"
	"strings"

	"halts/lia"
	"halts/llvm"
)

// Some loops end only for some arguments. The first here needs step > 0, and the second n <= UINT32_MAX - 1:
//
//	for (i = 0; i < n; i += step)        for (uint32_t i = 0; i <= n; i++)
//
// This file makes such conditions, on the integers that the function is given, and lets an outline assume
// them at the head of its cycle. No round changes those integers, so what holds on entering holds throughout.
// Each comparison that is assumed is reported with the proof.

func fixed(n lia.Num) llvm.Quantity { return llvm.Quantity{Parameter: -1, Constant: n} }

// quantityOf returns the way from the function's start to a plain value that no round changes.
func (s *slice) quantityOf(x *value) (llvm.Quantity, bool) {
	switch c := x.cell; {
	case slices.Contains(s.parameters, x):
		return llvm.Quantity{Parameter: slices.Index(s.parameters, x)}, true
	case x.global != nil:
		return llvm.Quantity{Parameter: -1, Global: s.OriginalGlobal(x.global)}, true
	case c == nil || s.region[x.block]:
		return llvm.Quantity{}, false
	case c.variable != nil:
		return llvm.Quantity{Parameter: -1, Global: s.OriginalGlobal(c.variable), Reads: []llvm.Read{{Type: c.t}}}, true
	}
	q, ok := s.quantityOf(x.cell.base)
	q.Reads = append(q.Reads, llvm.Read{Offset: x.cell.offset, Type: x.cell.t})
	return q, ok
}

// given is an integer that a condition may speak of: an argument, a field or a global, but never an
// element of a buffer.
type given struct {
	*value
	llvm.Quantity
	name string
}

// isIndexed reports whether the user has written the read of x with an index, as in packet[0].
func (x *value) isIndexed() bool {
	return x.cell != nil && x.cell.read.in.Place != nil && strings.HasSuffix(x.cell.read.in.Place.String(), "]")
}

func (s *slice) givens() (all []given) {
	for _, x := range s.values {
		if x.t.Kind != llvm.Integer || x.t.Bits < 8 || x.kind == pure || x.kind == constant || x.isIndexed() {
			continue
		}
		q, ok := s.quantityOf(x)
		name := s.nameOf(x)
		isData := strings.HasSuffix(name, "]") || strings.Contains(name, "] in ") || strings.HasPrefix(name, "*") && x.t.Bits == 8
		if !ok || name == "" || isData || strings.HasPrefix(name, llvm.UnitOf) {
			continue
		}
		name = s.dated(x, name)
		if name != "" && !slices.ContainsFunc(all, func(other given) bool { return other.name == name }) {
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

// compares returns the condition that reads "subject sign object", and means the comparison.
func compares(subject, sign, object string, meaning llvm.Comparison) Condition {
	return Condition{Kind: Compares, Subject: subject, Detail: sign, Object: object, Comparison: &meaning}
}

func positive(x given) Condition {
	return compares(x.name, ">", "0", llvm.Comparison{Op: llvm.Less, Left: fixed(lia.Num{}), Right: x.Quantity})
}

func notNegative(x given) Condition {
	return compares(x.name, ">=", "0", llvm.Comparison{Op: llvm.LessEqual, Left: fixed(lia.Num{}), Right: x.Quantity})
}

func atMost(x given, limit lia.Num) Condition {
	return compares(x.name, "<=", spellLimit(limit), llvm.Comparison{Op: llvm.LessEqual, Left: x.Quantity, Right: fixed(limit)})
}

func ordered(x, y given) Condition {
	return compares(x.name, "<=", y.name, llvm.Comparison{Op: llvm.LessEqual, Left: x.Quantity, Right: y.Quantity})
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
	tops := []llvm.Type{
		llvm.Unsigned(64), llvm.Signed(64), llvm.Unsigned(32), llvm.Signed(32),
		llvm.Unsigned(16), llvm.Signed(16), llvm.Unsigned(8), llvm.Signed(8),
	}
	for _, top := range tops {
		for _, gap := range []int64{0, 1, 3, 7, 15, 63, 255, 65535} {
			n := top.Max().Sub(lia.Int(gap))
			if n.Less(t.Max()) && lia.Int(4*gap).Less(top.Max()) && (!top.Signed || top == t || gap == 0) {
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
				argument := "its argument " + strconv.Itoa(i)
				conditions = append(conditions, Condition{Kind: Returns, Subject: s.calleeName(call) + "()", Object: argument})
				facts = append(facts, lessEqual(widened(x), widened(arg)))
			}
		}
	}
	return conditions, facts
}

// widened returns x in a type that holds every integer of the program, whatever its sign.
func widened(x *value) *value { return converted(x, llvm.Signed(129), nil) }

// compare adds the comparisons that speak of the slice's values.
func (s *slice) compare(conditions []Condition) {
	if len(conditions) == 0 {
		return
	}
	offered, facts := s.results()
	givens := s.givens()
	side := func(name string, q llvm.Quantity) *value {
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
