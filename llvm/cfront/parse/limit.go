package parse

import "halts/llvm/cfront/token"

const (
	maxBrackets = 1000
	maxDepth    = 50000
)

// limits bounds the height of the tree, so that the stages that walk it can recurse.
//
// Each operator, derivation and nested statement adds one to depth. The items of a list do not lie on
// one path, so each starts again from the depth of the list. A closing bracket continues from the
// deepest point inside, because the operators that follow it are above all of that:
//
//	f(a + b + c, d) + e + g
//
// So no path has more than maxDepth operators and maxBrackets brackets.
type limits struct {
	depth  int
	peak   int   // the greatest depth since the innermost open bracket
	outers []int // for each open bracket, the peak before it
}

// deepen counts the next token as an operator.
func (p *parser) deepen() {
	p.depth++
	p.peak = max(p.peak, p.depth)
	if p.depth > maxDepth {
		p.fail("a statement has more operators than the limit of %d", maxDepth)
	}
}

// operator reads an operator, and returns its place.
func (p *parser) operator() token.Index {
	p.deepen()
	p.at++
	return p.at - 1
}

// open reads an opening bracket.
func (p *parser) open(k token.Kind) {
	p.expect(k)
	if len(p.outers) == maxBrackets {
		p.failAt(p.at-1, "brackets are nested deeper than the limit of %d", maxBrackets)
	}
	p.outers = append(p.outers, p.peak)
	p.peak = p.depth
}

// close reads the closing bracket of the innermost open one.
func (p *parser) close(k token.Kind) {
	p.expect(k)
	last := len(p.outers) - 1
	p.depth = p.peak
	p.peak = max(p.peak, p.outers[last])
	p.outers = p.outers[:last]
}

// comma reads the comma, if any, before another item of a list that started at the given depth.
func (p *parser) comma(depth int) bool {
	p.depth = depth
	return p.accept(token.Comma)
}
