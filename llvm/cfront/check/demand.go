package check

import (
	"slices"

	"halts/llvm"
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// What a declaration demands of its arguments does not change what the program does. So a demand
// that is of no form known here is left out, and nothing is then assumed of the argument.

// staticLength returns what [static n] demands of the parameter after those in p. Its type was t.
func (c *checker) staticLength(p *prototype, n *syntax.Declarator, t *types.Type) []llvm.Demand {
	if t.Kind != types.Array || len(n.Derivations) == 0 || !n.Derivations[len(n.Derivations)-1].Static {
		return nil
	}
	step := n.Derivations[len(n.Derivations)-1]
	d := llvm.Demand{Kind: llvm.WritesElements, Pos: c.source.Where(step.At), Parameter: len(p.objects), CountedBy: -1, Count: t.Length}
	if t.Elem.Is(syntax.Const) {
		d.Kind = llvm.ReadsElements
	}
	if name, is := unparen(step.Length).(*syntax.Ident); is && t.Length < 0 {
		d.CountedBy = slices.IndexFunc(p.objects, func(o *typed.Object) bool { return o.Name == name.Name })
	}
	if d.Count < 0 && d.CountedBy < 0 {
		return nil
	}
	return []llvm.Demand{d}
}

// demands returns those of one declaration of a function.
func (c *checker) demands(d declared) (demands []llvm.Demand) {
	if d.prototype == nil {
		return nil
	}
	demands = slices.Clone(d.prototype.demands)
	for _, a := range d.attributes {
		demand := llvm.Demand{Kind: llvm.NonNull, CountedBy: -1, Count: 1}
		switch a.Name.Text {
		case "nonnull":
			for i := range d.prototype.objects {
				if len(a.Args) == 0 || slices.ContainsFunc(a.Args, func(n syntax.Expr) bool { return c.position(n) == i }) {
					demand.Pos, demand.Parameter = c.source.Where(a.Name.At), i
					demands = append(demands, demand)
				}
			}
		case "access":
			demands = append(demands, c.access(a)...)
		}
	}
	return demands
}

// position returns the parameter whose number an attribute gives, counted from 0; or else a negative number.
func (c *checker) position(n syntax.Expr) int {
	span := unparen(n).Extent()
	number, _ := parseInt(c.source.Tokens[span.First].Text)
	if span.First != span.Last {
		return -1
	}
	return int(number) - 1
}

// access reads access(mode, pointer) and access(mode, pointer, size). Only the first allows null.
func (c *checker) access(a syntax.Attribute) []llvm.Demand {
	if len(a.Args) < 2 {
		return nil
	}
	d := llvm.Demand{Pos: c.source.Where(a.Name.At), Parameter: c.position(a.Args[1]), CountedBy: -1, Count: 1}
	var sized llvm.DemandKind
	switch c.argument(attributes{a}, "access") {
	case "read_only", "__read_only__":
		d.Kind, sized = llvm.ReadsUnlessNull, llvm.ReadsElements
	case "write_only", "__write_only__", "read_write", "__read_write__":
		d.Kind, sized = llvm.WritesUnlessNull, llvm.WritesElements
	default:
		return nil
	}
	if len(a.Args) > 2 {
		d.Kind, d.CountedBy = sized, c.position(a.Args[2])
		if d.CountedBy < 0 {
			return nil
		}
	}
	return []llvm.Demand{d}
}
