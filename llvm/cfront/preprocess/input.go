package preprocess

import "halts/llvm/cfront/token"

// input is an open file.
type input struct {
	scanner
	found
	file     *token.File
	includer *input
	level    int // __INCLUDE_LEVEL__

	conditionals []conditional
	numbering    numbering
	embedded     []item // what an #embed has put before the rest of the text

	// A file has a guard if one #ifndef holds all of it.
	seen     int    // tokens and directives so far
	guard    string // the macro of an #ifndef that came first
	guardEnd int    // seen, at its #endif
}

// enter makes f the file that is read.
func (p *preprocessor) enter(f found, directive item, level int) {
	p.chargeInclusion(f.header, directive, level)
	if !f.entered {
		f.entered = true
		p.expectMacros(f.text)
	}
	file := p.out.Add(f.path, f.text, directive.pos)
	p.in = &input{found: f, file: file, includer: p.in, level: level, scanner: scanner{
		language: p.language, text: f.text, base: file.Base,
		lineComments: p.language.c99 || f.system, lineStart: true, notes: p.out,
	}}
}

// leave closes a file that is read to its end.
func (p *preprocessor) leave() {
	in := p.in
	if in.unclosed != 0 {
		what := "raw string"
		if in.text[in.unclosed-in.base] == '/' {
			what = "comment"
		}
		p.fail(item{pos: in.unclosed}, "unterminated %s", what)
	}
	if n := len(in.conditionals); n > 0 {
		open := in.conditionals[n-1].directive
		p.fail(open, "unterminated #%s", open.text)
	}
	if in.guardEnd == in.seen {
		in.header.guard = in.guard
	}
	p.in = in.includer
}

// fromFile returns the next token that is no part of a directive or of a skipped group. Inside a
// directive, it returns that directive's next token.
func (p *preprocessor) fromFile() item {
	if p.in.inDirective {
		return p.in.scan()
	}
	if !p.collecting {
		p.endUse()
	}
	for {
		in := p.in
		if len(in.embedded) > 0 {
			t := in.embedded[0]
			in.embedded, t.painted = in.embedded[1:], true // the directive has expanded it
			return t
		}
		t := in.scan()
		if t.kind == token.EOF {
			if in.includer == nil || p.collecting {
				return t
			}
			p.leave()
			continue
		}
		in.seen++
		if !in.lineStart {
			return t
		}
		in.lineStart = false
		if t.kind != token.Hash {
			t.spaced = t.spaced || len(p.out.Tokens) > 0 // even at the start of a header
			return t
		}
		p.directive()
	}
}
