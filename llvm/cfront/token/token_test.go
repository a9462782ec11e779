package token

import (
	"strings"
	"testing"
)

func TestKinds(t *testing.T) {
	seen := map[string]bool{}
	for k := EOF; k <= CaretAssign; k++ {
		name := k.String()
		if name == "" || seen[name] {
			t.Errorf("kind %d has the name %q", k, name)
		}
		seen[name] = true
		isComparison := k >= Equal && k <= GreaterEqual
		if want := strings.HasSuffix(name, "=") && !isComparison; k.IsAssignment() != want {
			t.Errorf("%s: IsAssignment is %t", k, !want)
		}
		if k > Assign && k.Operator().String()+"=" != name {
			t.Errorf("the operator of %s is %s", k, k.Operator())
		}
	}
}

func TestPosition(t *testing.T) {
	var files Files
	a, empty, b := files.Add("a.c", "one\n\ntwo\n", 0), files.Add("empty.h", "", 0), files.Add("b.h", "x\n", 0)
	for pos, want := range map[Pos]string{
		a.Base: "a.c:1:1", a.Base + 3: "a.c:1:4", a.Base + 4: "a.c:2:1", a.Base + 7: "a.c:3:3", a.Base + 9: "a.c:4:1",
		empty.Base: "empty.h:1:1", b.Base: "b.h:1:1",
	} {
		if got := files.Position(pos).String(); got != want {
			t.Errorf("%d is at %s, want %s", pos, got, want)
		}
	}
	if files.File(0) != nil || files.Position(0).Line != 0 || files.Errorf(Token{}, "lost").Context != "" {
		t.Error("the zero Pos has a place")
	}
}

func TestErrorf(t *testing.T) {
	var files Files
	a := files.Add("a.c", "#define M @\n#include \"b.h\"\n", 0)
	b := files.Add("b.h", "\té\x1b M;\n", a.Base+21)
	const want = `b.h:1:6: stray @
    1 |  é  M;
      |     ^
a.c:1:11: note: expanded from here
    1 | #define M @
      |           ^
a.c:2: note: included from here`
	if got := files.Errorf(Token{Pos: b.Base + 5, Spelled: a.Base + 10}, "stray %s", "@").Error(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestErrorsAreShort(t *testing.T) {
	var files Files
	var at Pos
	for range 100 {
		at = files.Add("long.h", strings.Repeat("x", 10000)+"\n", at).Base + 5000
	}
	if got := files.Errorf(Token{Pos: at}, "fault").Error(); len(got) > 1000 {
		t.Errorf("the message has %d bytes", len(got))
	}
}

func TestSpell(t *testing.T) {
	var s Stream
	f := s.Add("a.c", "PORT(\n  1)->x + N\n", 0)
	for _, text := range []string{"(", "p", ")", "->", "x", " +", " 4"} {
		word, spaced := strings.CutPrefix(text, " ")
		s.Tokens = append(s.Tokens, Token{Text: word, Spaced: spaced, Pos: f.Base})
	}
	s.Expansions = []Expansion{{Span{0, 2}, f.Base, f.Base + 10}, {Span{6, 6}, f.Base + 16, f.Base + 17}}
	for span, want := range map[Span]string{{0, 6}: "PORT( 1)->x + N", {0, 1}: "(p", {1, 4}: "p)->x", {5, 6}: "+ N"} {
		if got := s.Spell(span); got != want {
			t.Errorf("%v is %q, want %q", span, got, want)
		}
	}
	if got := s.ErrorAt(1, "fault").Pos; got != s.Where(1) || got.Line != 1 {
		t.Errorf("the error is at %v", got)
	}
}
