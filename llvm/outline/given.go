package outline

import (
	"fmt"
	"slices"
	"strings"

	"halts/lia"
	"halts/llvm"
)

// A bound on a whole run must speak of the numbers that the run starts with, and not of those at the loop:
//
//	int n = v->len; v->len = 0; for (i = 0; i < n; i++) ;        at most v->len, as the function is called
//	v->len *= 2;                for (i = 0; i < v->len; i++) ;   at most 2 * v->len
//	grow(v);                    for (i = 0; i < v->len; i++) ;   no bound, if grow may write to it
//
// The first block of a scene comes before all its code, and runs once. So a leaf that is anchored there is an
// argument, or what some memory holds at the start. A view traces a read to such a leaf only past writes that
// cannot touch it (memory.go). The gauges of count.go then keep these leaves in place of the loop's variables.

// Given is a number that the first function of a scene has when it is called: an argument, a global, or what one
// of those points at.
type Given struct {
	Name  string
	Type  llvm.Type
	Shape *llvm.Shape
	// Origin is the argument or the global that it is, or that it is reached from.
	Origin llvm.Origin
	// Path has an offset and a type for each read on the way from there.
	Path string
}

// Product is a positive constant times some given numbers. A value that is one may have wrapped, but then it is
// between 0 and the product.
type Product struct {
	Scale   lia.Num
	Factors []Given
}

// CountFromStart is Count on no conditions, with Entering values that are products of given numbers.
func (f *Focus) CountFromStart(plan Plan, statement *llvm.LoopStatement) *Counting {
	return f.count(plan, statement, f.plainView(), (*slice).givenAtStart)
}

// givenAtStart returns the values of the slice that are given, or products of several that are.
func (s *slice) givenAtStart() (values []*value, named []Entering) {
	for _, x := range s.values {
		p, isProduct := s.productOf(x)
		isLinear := x.kind == pure && (x.op != llvm.Mul || len(p.Factors) < 2 || x.args[0].kind == constant || x.args[1].kind == constant)
		if isProduct && len(p.Factors) > 0 && !isLinear && x.t != llvm.Bool && len(values) < maxEntering {
			values = append(values, x)
			named = append(named, Entering{Name: p.Factors[0].Name, Type: x.t, Product: p})
		}
	}
	return values, named
}

// maxFactors is the most given numbers in a product, and maxProductDepth the most operations on the way to one.
const maxFactors, maxProductDepth = 4, 8

func (s *Scene) productOf(x *value) (Product, bool) { return s.productWithin(x, maxProductDepth) }

func (s *Scene) productWithin(x *value, depth int) (Product, bool) {
	switch {
	case x.kind == constant:
		return Product{Scale: x.number}, x.number.Sign() > 0
	case x.kind != pure:
		g := s.given(x, maxNameDepth)
		g.Name = strings.ReplaceAll(g.Name, blank, " ")
		return Product{one, []Given{g}}, g.Name != "" && x.kind == leaf
	case depth == 0 || x.t.Kind != llvm.Integer || x.args[0].t.Kind != llvm.Integer:
	case x.op == llvm.Convert && x.t.Contains(x.args[0].t):
		return s.productWithin(x.args[0], depth-1)
	case x.op == llvm.Mul && (s.isExact(x) || !s.mayBeNegative(x.t)):
		p, isFirst := s.productWithin(x.args[0], depth-1)
		q, isSecond := s.productWithin(x.args[1], depth-1)
		p = Product{p.Scale.Mul(q.Scale), slices.Concat(p.Factors, q.Factors)}
		return p, isFirst && isSecond && len(p.Factors) <= maxFactors
	}
	return Product{}, false
}

// given returns what a plain value is at the start. That has no name if it is nothing there, or if C has no
// words for it. The address of a global is given too, as the base of its parts.
func (s *Scene) given(x *value, depth int) Given {
	if i := slices.Index(s.parameters, x); i >= 0 {
		return s.givenParameter(i)
	}
	switch c := x.cell; {
	case x.kind == symbol && x.global != nil:
		return s.givenGlobal(x.global, x.t)
	case x.kind != leaf || x.source != initial || x.block != s.blocks[0] || c == nil || depth == 0:
	case c.variable != nil:
		return s.givenGlobal(c.variable, x.t)
	default:
		if g := s.given(c.base, depth-1); g.Name != "" {
			g.Name, g.Shape = g.part(c)
			g.Type, g.Path = c.t, fmt.Sprintf("%s/%d %v", g.Path, c.offset, c.t)
			return g
		}
	}
	return Given{}
}

// part spells a cell that has g for its base. A record that is passed by value is the address of its copy.
func (g Given) part(c *cell) (string, *llvm.Shape) {
	if c.base.global != nil || g.Shape == nil || g.Shape.Kind != llvm.StructShape {
		return selected(c.base, g.Name, g.Shape, c.offset, c.t)
	}
	if selector, part := g.Shape.Part(c.offset, c.t.Size()); part != nil && part.Scalar == c.t {
		return g.Name + selector, part
	}
	return "", nil
}

// blank stands for a space in a cast, since selected takes a name with a space for words.
const blank = "\x00"

// givenParameter names a parameter. A pointer to void gets a cast to the type of a variable that holds it.
func (s *Scene) givenParameter(i int) Given {
	x, r := s.parameters[i], s.root.function.Registers[i]
	g := Given{Name: r.Name, Type: x.t, Shape: r.Shape, Origin: llvm.Origin{Count: i}}
	declared, used := r.Shape.Pointee(), x.shape.Pointee()
	if g.Name != "" && declared != nil && declared.Size == 0 && used != nil && used.Size > 0 && x.shape.C != nil {
		cast := strings.ReplaceAll(strings.TrimSpace(x.shape.C.Declare("")), " ", blank)
		g.Name, g.Shape = "(("+cast+")"+r.Name+")", x.shape
	}
	return g
}

// givenGlobal names a global, unless a parameter hides it.
func (s *Scene) givenGlobal(g *llvm.Global, t llvm.Type) Given {
	f := s.root.function
	if !s.ScopeAt(f, f.Blocks[0]).ShowsGlobal(g) {
		return Given{}
	}
	return Given{Name: g.Source, Type: t, Shape: g.Shape, Origin: llvm.Origin{Global: g}}
}
