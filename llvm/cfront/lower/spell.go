package lower

import (
	"regexp"
	"sort"
	"strings"

	"halts/llvm/cfront/token"
)

// A place in the body of a macro has no text of its own in the user's code, and its tokens are cluttered
// by the care that macros need. So parentheses and spaces that say nothing are dropped, and those that
// enclose all of an object-like macro give way to its name:
//
//	( pxQueue )->lock                  pxQueue->lock
//	((struct uart *) 0x4000)->status   UART->status

// speller writes one span.
type speller struct {
	*token.Stream
	span    token.Span
	closers map[token.Index]token.Index // of each opening parenthesis or bracket
}

// spell returns an expression as its author would write it.
func spell(source *token.Stream, span token.Span) string {
	s := speller{Stream: source, span: span}
	s.pair()
	if s.closers == nil {
		return source.Spell(span)
	}
	var text strings.Builder
	dropped, spaced, tight := map[token.Index]bool{}, false, true
	for i := span.First; i <= span.Last; i++ {
		word, last := s.word(i)
		kind := s.Tokens[i].Kind
		if last > i {
			kind = token.Ident
		}
		if kind == token.LParen && s.isNeedless(i) {
			dropped[s.closers[i]], spaced, tight = true, spaced || !tight && s.Tokens[i].Spaced, true
		} else if !dropped[i] {
			joins := kind == token.Arrow || kind == token.Dot
			if (spaced || !tight && s.Tokens[i].Spaced) && !joins && kind != token.RParen && kind != token.RBracket {
				text.WriteByte(' ')
			}
			text.WriteString(word)
			i, spaced, tight = last, false, joins || kind == token.LParen || kind == token.LBracket
		}
	}
	return text.String()
}

func (s *speller) pair() {
	var open []token.Index
	for i := s.span.First; i <= s.span.Last; i++ {
		switch kind := s.Tokens[i].Kind; {
		case kind == token.LParen || kind == token.LBracket:
			open = append(open, i)
		case (kind == token.RParen || kind == token.RBracket) && len(open) > 0:
			if s.closers == nil {
				s.closers = map[token.Index]token.Index{}
			}
			s.closers[open[len(open)-1]], open = i, open[:len(open)-1]
		}
	}
}

// word returns the text of a token, or of the macro whose use starts there, and the last token that it stands for.
func (s *speller) word(i token.Index) (string, token.Index) {
	uses := s.Expansions[sort.Search(len(s.Expansions), func(k int) bool { return s.Expansions[k].First >= i }):]
	if len(uses) > 0 && uses[0].First == i && uses[0].Last <= s.span.Last {
		return s.Spell(uses[0].Span), uses[0].Last
	}
	if name := s.macroAt(i); name != "" {
		return name, s.closers[i]
	}
	return s.Tokens[i].Text, i
}

var (
	beforeBody = regexp.MustCompile(`^\s*#\s*define\s+(\w+)\s+$`)
	afterBody  = regexp.MustCompile(`^\s*(//.*|/\*([^*]|\*+[^*/])*(\*+/)?)?\s*$`)
)

// longestDefinition is the most bytes on either side of a macro's body that are looked at.
const longestDefinition = 200

// macroAt returns the object-like macro whose body is the parentheses that open at i, or "".
func (s *speller) macroAt(i token.Index) string {
	last, closes := s.closers[i]
	open, end := s.Tokens[i].Spelled, s.Tokens[last].Spelled
	f := s.File(open)
	if !closes || open == s.Tokens[i].Pos || f == nil || s.File(end) != f || end < open || end-open > longestDefinition {
		return ""
	}
	from, to := int(open-f.Base), min(int(end-f.Base)+1, len(f.Text))
	before := f.Text[max(from-longestDefinition, 0):from]
	after, _, _ := strings.Cut(f.Text[to:min(to+longestDefinition, len(f.Text))], "\n")
	name := beforeBody.FindStringSubmatch(before[strings.LastIndexByte(before, '\n')+1:])
	if name == nil || strings.Contains(f.Text[from:to], "\n") || !afterBody.MatchString(after) {
		return ""
	}
	return name[1]
}

// isNeedless reports whether the parentheses that open at i hold an operand that binds tightest anyway,
// and are not those of a call or a cast.
func (s *speller) isNeedless(i token.Index) bool {
	last, closes := s.closers[i]
	if !closes || i > s.span.First && isOperandEnd(s.Tokens[i-1].Kind) {
		return false
	}
	at, selects := i+1, false
	if kind := s.Tokens[at].Kind; kind == token.LParen {
		at = max(s.closers[at], at)
	} else if kind != token.Ident && kind != token.Number {
		return false
	}
	for at++; at < last; at++ {
		switch s.Tokens[at].Kind {
		case token.Arrow, token.Dot:
			at, selects = at+1, true
		case token.LBracket:
			at = max(s.closers[at], at)
		default:
			return false
		}
	}
	next := s.Tokens[last+1].Kind
	return selects || last == s.span.Last || s.Tokens[i+1].Kind != token.Ident ||
		next == token.Arrow || next == token.Dot || next == token.LBracket || next == token.RParen || next == token.RBracket
}

func isOperandEnd(k token.Kind) bool {
	return k == token.Ident || k == token.RParen || k == token.RBracket
}
