package check

import (
	"halts/lia"
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/token"
	"halts/llvm/cfront/typed"
)

// label is a label that has been mentioned, and perhaps defined.
type label struct {
	*typed.Label
	defined bool
	home    token.Span    // the innermost statement expression around its definition, if any
	gotos   []token.Index // the jumps to it
}

// Each label whose address is taken gets a number, far from null, that stands for that address.
const (
	firstLabelAddress = 0x7000_0000
	labelDistance     = 16
)

func (c *checker) label(name syntax.Name) *label {
	f := c.function
	if f.labels[name.Text] == nil {
		f.labels[name.Text] = &label{Label: &typed.Label{At: name.At, Name: name.Text}}
		f.mentioned = append(f.mentioned, f.labels[name.Text])
	}
	return f.labels[name.Text]
}

func (c *checker) defineLabel(name syntax.Name) *typed.Label {
	l := c.label(name)
	if l.defined {
		c.fail(name.At, "the label '%s' is already defined", name.Text)
	}
	l.At, l.defined, l.home = name.At, true, c.function.expression
	return l.Label
}

// localLabels hides the labels of these names, and returns the function that shows them again.
func (c *checker) localLabels(names []syntax.Name) (restore func()) {
	labels, outer := c.function.labels, map[string]*label{}
	for _, name := range names {
		outer[name.Text] = labels[name.Text]
	}
	for name := range outer {
		labels[name] = nil
	}
	return func() {
		for name, l := range outer {
			labels[name] = l
		}
	}
}

func (c *checker) checkLabels() {
	for _, l := range c.function.mentioned {
		if !l.defined {
			c.fail(l.At, "the label '%s' is not defined", l.Name)
		}
		for _, at := range l.gotos {
			if l.home != (token.Span{}) && (at < l.home.First || at > l.home.Last) {
				c.fail(at, "the label '%s' lies in a statement expression, which a jump cannot enter", l.Name)
			}
		}
	}
}

func (c *checker) labelAddress(n *syntax.LabelAddress) *typed.Expr {
	if c.function == nil {
		c.fail(n.First, "the address of a label must be inside a function")
	}
	l, body := c.label(n.Label), c.function.body
	if l.Address == 0 {
		c.labelsTaken++
		l.Address, body.Targets = firstLabelAddress+labelDistance*c.labelsTaken, append(body.Targets, l.Label)
	}
	return integer(siteOf(n), c.Bytes, lia.Int(l.Address))
}

// jump checks a goto, a break or a continue.
func (c *checker) jump(n syntax.Stmt) typed.Stmt {
	switch n := n.(type) {
	case *syntax.Goto:
		if n.Address != nil {
			return &typed.Goto{At: n.First, Address: c.convert(c.assignable(c.rvalue(n.Address), c.Bytes), c.Size)}
		}
		l := c.label(n.Label)
		l.gotos = append(l.gotos, n.First)
		return &typed.Goto{At: n.First, Label: l.Label}
	case *syntax.Break:
		if !c.function.inLoop && !c.function.inSwitch {
			c.fail(n.First, "break is not inside a loop or a switch")
		}
		return &typed.Break{At: n.First}
	case *syntax.Continue:
		if !c.function.inLoop {
			c.fail(n.First, "continue is not inside a loop")
		}
		return &typed.Break{At: n.First, Continue: true}
	}
	return nil
}
