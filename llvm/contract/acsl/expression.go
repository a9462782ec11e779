package acsl

import (
	"math/big"
	"strconv"
	"strings"

	"halts/lia"
)

// Expressions are parsed by recursive descent, with one level for each precedence. ACSL differs from C in its
// chains, such as 0 <= i < n, its implications and its ranges. The parser knows no types, so it tells a cast
// from a name in parentheses by what follows.

const comparisons = "< <= > >= == !="

// levels are the binary operators, from the loosest to the tightest.
var levels = []string{"<==>", "==>", "||", "&&", comparisons, "+ -", "* / %"}

const (
	constants = `\null \true \false \result`
	functions = `\valid \valid_read \freeable \separated \old \base_addr`
)

func (p *parser) list() []*node {
	nodes := []*node{p.expression()}
	for p.accept(",") {
		nodes = append(nodes, p.expression())
	}
	return nodes
}

// nest counts one more level, until the function that it returns is called.
func (p *parser) nest() func() {
	p.depth++
	if p.depth > maxDepth {
		fail(p.peek(0).pos, "the expression is nested more deeply than the limit of %d", maxDepth)
	}
	return func() { p.depth-- }
}

func (p *parser) expression() *node {
	defer p.nest()()
	n := p.binary(0)
	switch t := p.peek(0); {
	case p.accept("?"):
		then := p.expression()
		p.expect(":")
		return &node{token: t, form: choice, args: []*node{n, then, p.expression()}}
	case p.accept(".."):
		return &node{token: t, form: binary, args: []*node{n, p.binary(0)}}
	case among(t.text, `& | ^ << >> ^^ \from \in`):
		fail(t.pos, "halts does not understand '%s' in a contract", t.text)
	}
	return n
}

func (p *parser) binary(level int) *node {
	if level == len(levels) {
		return p.unary()
	}
	n := p.binary(level + 1)
	if levels[level] == comparisons {
		return p.chain(n, level+1)
	}
	for among(p.peek(0).text, levels[level]) {
		t, right := p.next(), level+1
		if t.text == "==>" { // it groups to the right
			right = level
		}
		n = &node{token: t, form: binary, args: []*node{n, p.binary(right)}}
	}
	return n
}

// chain reads comparisons such as a <= b < c, which must all go one way.
func (p *parser) chain(left *node, level int) *node {
	n, all := &node{token: p.peek(0), form: chain}, ""
	for among(p.peek(0).text, comparisons) {
		t, right := p.next(), p.binary(level)
		n.args = append(n.args, &node{token: t, form: binary, args: []*node{left, right}})
		left, all = right, all+t.text
		if len(n.args) > 1 && (strings.Contains(all, "!") || strings.Contains(all, "<") && strings.Contains(all, ">")) {
			fail(t.pos, "a chain of comparisons must go one way, and cannot have !=")
		}
	}
	if len(n.args) == 0 {
		return left
	}
	return n
}

func (p *parser) unary() *node {
	t := p.peek(0)
	if among(t.text, `! - + * & sizeof \forall`) || p.atType(true) {
		defer p.nest()()
	}
	switch {
	case p.accept(`\forall`):
		p.expect("integer")
		variable := p.name()
		p.expect(";")
		return &node{token: variable, form: forall, args: []*node{p.expression()}}
	case p.atType(true):
		return &node{token: t, form: cast, of: p.bracketedType(), args: []*node{p.unary()}}
	case among(t.text, "! - + * & sizeof"):
		p.next()
		if t.text == "sizeof" && p.atType(false) {
			return &node{token: t, form: sizeOfType, of: p.bracketedType()}
		}
		return &node{token: t, form: unary, args: []*node{p.unary()}}
	}
	return p.postfix(p.primary())
}

// atType reports whether words and stars follow in parentheses. One word alone may be a variable,
// so it counts as a cast only if an operand follows.
func (p *parser) atType(isCast bool) bool {
	if p.peek(0).text != "(" || !p.peek(1).isName() || p.peek(1).text == "sizeof" {
		return false
	}
	const longest = 12
	i := 2
	for i < longest && p.peek(i).isName() {
		i++
	}
	for i < longest && among(p.peek(i).text, "* "+qualifiers) {
		i++
	}
	after := p.peek(i + 1)
	isOperand := after.isName() || after.text == "(" || after.text != "" && isDigit(after.text[0])
	return p.peek(i).text == ")" && (!isCast || i > 2 || isOperand)
}

func (p *parser) bracketedType() typeName {
	p.expect("(")
	t, _ := p.typeWords()
	p.expect(")")
	return t
}

func (p *parser) postfix(n *node) *node {
	for {
		switch t := p.peek(0); {
		case p.accept("["):
			n = &node{token: t, form: binary, args: []*node{n, p.expression()}}
			p.expect("]")
		case p.accept("->"):
			t.text = "*"
			n = &node{token: p.name(), form: member, args: []*node{{token: t, form: unary, args: []*node{n}}}}
		case p.accept("."):
			n = &node{token: p.name(), form: member, args: []*node{n}}
		default:
			return n
		}
	}
}

func (p *parser) primary() *node {
	t := p.peek(0)
	switch _, isNumber := numberOf(t.text); {
	case p.accept("("):
		n := p.expression()
		p.expect(")")
		return n
	case among(t.text, functions) || t.isName() && p.peek(1).text == "(":
		p.next()
		p.expect("(")
		n := &node{token: t, form: call, args: p.list()}
		p.expect(")")
		return n
	case isNumber || t.isName() || among(t.text, constants):
		return &node{token: p.next()}
	case strings.HasPrefix(t.text, `\`):
		fail(t.pos, "halts does not understand '%.40s' in a contract", t.text)
	}
	p.unexpected("an expression")
	return nil
}

// numberOf returns the value of an integer constant, or of an ASCII character.
func numberOf(text string) (lia.Num, bool) {
	const longest = 50
	switch {
	case text == "" || len(text) > longest:
	case text == `'\0'`:
		return lia.Num{}, true
	case text[0] == '\'' && len(text) > 2:
		c, _, rest, err := strconv.UnquoteChar(text[1:], '\'')
		return lia.Int(int64(c)), err == nil && rest == "'" && c < 128
	case isDigit(text[0]) && !strings.Contains(text, "_"):
		if n, ok := new(big.Int).SetString(strings.TrimRight(text, "uUlL"), 0); ok {
			return lia.FromBig(n), true
		}
	}
	return lia.Num{}, false
}
