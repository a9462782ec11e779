package token

import (
	"sort"
	"strings"

	"halts/llvm"
)

// Stream is a translation unit after preprocessing.
type Stream struct {
	Files
	Tokens     []Token // the last one, and no other, is EOF
	Pragmas    []Pragma
	Comments   []Comment
	Expansions []Expansion
}

// Index is the number of a token in a Stream.
type Index int32

// Span is the tokens from First to Last, inclusive.
type Span struct{ First, Last Index }

// Extent returns s. A node of a tree embeds a Span, and so tells where it is.
func (s Span) Extent() Span { return s }

// Pragma is a #pragma or a _Pragma that the preprocessor did not carry out itself.
type Pragma struct {
	Before Index   // the token that follows it
	Tokens []Token // after the word pragma; never empty
}

// Comment is a comment outside the groups that a conditional skips.
type Comment struct {
	Before   Index // the token that follows it
	Pos, End Pos   // of its first byte, and past its last
}

// Expansion is the use of a macro that is not part of another's, and that made at least one token.
type Expansion struct {
	Span         // the tokens that it made
	Pos, End Pos // of the macro's name, and past the name or the closing parenthesis
}

// Where returns the place at which the user sees a token.
func (s *Stream) Where(i Index) llvm.Pos { return s.Position(s.Tokens[i].Pos) }

// ErrorAt returns an error at a token.
func (s *Stream) ErrorAt(i Index, format string, args ...any) *llvm.Error {
	return s.Errorf(s.Tokens[i], format, args...)
}

// Spell returns a span on one line, as the user wrote it. The use of a macro stands for its tokens
// where the span holds them all, so the result is UART->status and not ((uart_t *)0x4000)->status.
func (s *Stream) Spell(span Span) string {
	var text strings.Builder
	uses := s.Expansions[sort.Search(len(s.Expansions), func(i int) bool { return s.Expansions[i].First >= span.First }):]
	for i := span.First; i <= span.Last; i++ {
		if i > span.First && s.Tokens[i].Spaced {
			text.WriteByte(' ')
		}
		word := s.Tokens[i].Text
		if len(uses) > 0 && uses[0].First == i {
			if use, f := uses[0], s.File(uses[0].Pos); use.Last <= span.Last && use.Pos < use.End && use.End <= f.end() {
				word, i = strings.Join(strings.Fields(f.Text[use.Pos-f.Base:use.End-f.Base]), " "), use.Last
			}
			uses = uses[1:]
		}
		text.WriteString(word)
	}
	return text.String()
}
