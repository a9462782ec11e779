package preprocess

import "halts/llvm/cfront/token"

// Macros are expanded by the method that "The GNU C Preprocessor Internals" describes. The replacement
// of a macro goes on a stack of contexts, and is read from there before the rest of the file. While it
// is on the stack the macro is active, and a token that names an active macro is painted for good:
//
//	#define size (size + 1)
//	size                       // (size + 1), and there it stops
//
// That takes one bit for each macro and one for each token, where hide sets take a set for each token.
// A context leaves the stack only when a token beyond it is asked for, which decides the cases that the
// standard leaves open as gcc does.

// context is a list of tokens that is being read.
type context struct {
	rest     []item
	macro    *macro    // that is active until the context is left, or nil
	pos      token.Pos // if not zero, rest is the very body of the macro, and its tokens move here
	buffer   []item    // to use again afterwards
	trailing gap       // after the last token
	seal     token.Pos // if not zero, the input ends with the context, and this is the place of that end
}

type expander struct {
	contexts   []context
	pending    gap  // since the latest token
	lookedPast bool // the latest token names a function-like macro, and no "(" follows

	collecting   bool // the arguments of a macro are being read
	preExpanding bool // a sealed context is on the stack
	use          use
	counter      int // __COUNTER__

	// Expansion allocates nothing once these have grown.
	scratch   []item     // a stack, for the tokens of arguments
	arguments []argument // a stack
	buffers   [][]item   // free ones, for replacements
}

// use is the outermost macro that is being expanded.
type use struct {
	token.Expansion
	objectLike bool
}

// next returns the next token after the expansion of macros.
func (p *preprocessor) next() item {
	for {
		t := p.read()
		if t.kind != token.Ident || t.painted {
			return t
		}
		m := p.macros[t.text]
		if m == nil {
			return t
		}
		t.painted = m.active
		if t.painted || !p.expand(t, m) {
			return t
		}
	}
}

// read returns the next token as it is.
func (p *preprocessor) read() (t item) {
	if c := p.current(); c == nil {
		t = p.fromFile()
	} else if len(c.rest) == 0 {
		t.pos = c.seal
	} else {
		t, c.rest = c.rest[0], c.rest[1:]
		if c.pos != 0 {
			t.pos = c.pos
		}
		if len(t.text) >= bytesPerStep {
			p.step(t, len(t.text)/bytesPerStep)
		}
	}
	if p.pending != 0 {
		t.gap, p.pending = p.pending.then(t.gap), 0
	}
	if p.lookedPast {
		t.gap, p.lookedPast = t.gap.lookedPast(), false
	}
	return t
}

// current leaves the contexts that are used up, and returns the one to read from, or nil for the file.
func (p *preprocessor) current() *context {
	for n := len(p.contexts); n > 0; n-- {
		c := &p.contexts[n-1]
		if len(c.rest) > 0 || c.seal != 0 {
			return c
		}
		if c.macro != nil {
			c.macro.active = false
		}
		if c.buffer != nil {
			p.buffers = append(p.buffers, c.buffer[:0])
		}
		p.pending, p.contexts = p.pending.then(c.trailing).then(closing), p.contexts[:n-1]
	}
	return nil
}

func (p *preprocessor) atParenthesis() bool {
	if c := p.current(); c != nil {
		return len(c.rest) > 0 && c.rest[0].kind == token.LParen
	}
	return p.in.atParenthesis()
}

// expand puts the replacement of a macro on the stack, and reports whether name is a use of it.
func (p *preprocessor) expand(name item, m *macro) bool {
	if m.body == nil {
		m.body = p.readBody(m)
	}
	p.lookedPast = m.functionLike && !p.atParenthesis()
	if p.lookedPast {
		return false
	}
	if p.use.Pos == 0 && !p.in.inDirective {
		p.use = use{token.Expansion{Span: token.Span{First: p.nextIndex()}, Pos: name.pos, End: p.in.pos()}, !m.functionLike}
	}
	if m.builtin != nil {
		return p.expandBuiltin(name, m.builtin)
	}
	p.step(name, 1+len(m.plain)+len(m.parts))
	c := context{rest: m.plain, pos: name.pos}
	if m.parts != nil {
		c = p.replace(name, m.body)
	}
	c.macro, m.active = m, true
	p.push(name, c)
	return true
}

func (p *preprocessor) push(name item, c context) {
	p.contexts = append(p.contexts, c)
	p.pending = name.gap.then(opening(name))
}

// extendUse notes that the outermost macro has taken all of the file that has been read.
func (p *preprocessor) extendUse() {
	if !p.in.inDirective {
		p.use.End = p.in.pos()
	}
}

func (p *preprocessor) endUse() {
	if p.use.Pos == 0 {
		return
	}
	p.use.Last = p.nextIndex() - 1
	if p.use.Last >= p.use.First {
		p.out.Expansions = append(p.out.Expansions, p.use.Expansion)
	}
	p.use = use{}
}

// argument is what a use of a macro gives for one parameter.
type argument struct {
	written  []item
	expanded []item // once isExpanded
	trailing gap    // after expanded

	isExpanded bool
	omitted    bool // a variadic argument without even its comma
}

// collect reads the arguments of a macro, from "(" to ")", onto the stacks.
func (p *preprocessor) collect(name item, b *body) []argument {
	outer, first := p.collecting, len(p.arguments)
	p.collecting = true
	p.read()
	for more := true; more; {
		start := len(p.scratch)
		more = p.collectOne(name, b.variadic && len(p.arguments)-first == b.parameters-1)
		p.arguments = append(p.arguments, argument{written: p.scratch[start:]})
	}
	p.collecting = outer
	p.extendUse()

	given := len(p.arguments) - first
	empty := given == 1 && len(p.arguments[first].written) == 0
	switch {
	case b.variadic && given == b.parameters-1:
		p.arguments = append(p.arguments, argument{omitted: true})
	case b.variadic && b.parameters == 1:
		p.arguments[first].omitted = empty && p.Dialect.GNU
	case given != b.parameters && !(empty && b.parameters == 0):
		p.fail(name, "macro %s takes %s, but is given %d", name, b.arity(), given)
	}
	return p.arguments[first:]
}

// collectOne reads an argument, and reports whether a comma ended it.
func (p *preprocessor) collectOne(name item, takesCommas bool) bool {
	for depth, start := 0, len(p.scratch); ; {
		t := p.read()
		switch t.kind {
		case token.EOF:
			p.fail(name, "unterminated argument list invoking macro %s", name)
		case token.LParen:
			depth++
		case token.RParen:
			depth--
			if depth < 0 {
				return false
			}
		case token.Comma:
			if depth == 0 && !takesCommas {
				return true
			}
		case token.Ident:
			if !t.painted && len(p.contexts) > 0 {
				m := p.macros[t.text]
				t.painted = m != nil && m.active
			}
		}
		if len(p.scratch) == start {
			t.gap = 0
		}
		p.step(name, 1)
		p.hold(t)
	}
}

// hold puts a token of an argument on the scratch stack.
func (p *preprocessor) hold(t item) {
	if len(p.scratch) > maxHeld+2*p.bytesRead {
		p.tooManySteps(t)
	}
	p.scratch = append(withRoom(p.scratch, 1), t)
}

// expandAlone expands tokens as if they were the whole input. The result is on top of the scratch stack.
func (p *preprocessor) expandAlone(at item, tokens []item) (expanded []item, trailing gap) {
	p.descend(at, "macro arguments")
	outer, start := p.preExpanding, len(p.scratch)
	p.contexts = append(p.contexts, context{rest: tokens, seal: at.pos})
	p.preExpanding, p.pending = true, 0
	t := p.next()
	for ; t.kind != token.EOF; t = p.next() {
		p.hold(t)
	}
	p.contexts, p.preExpanding = p.contexts[:len(p.contexts)-1], outer
	p.ascend()
	return p.scratch[start:], t.gap
}
