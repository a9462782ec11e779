package preprocess

import (
	"fmt"
	"slices"
	"testing"

	"halts/llvm/cfront/token"
)

func source(s *token.Stream, from, to token.Pos) string {
	f := s.File(from)
	return f.Text[from-f.Base : to-f.Base]
}

func expectLines(t *testing.T, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("\n got %q\nwant %q", got, want)
	}
}

func TestPositions(t *testing.T) {
	s := mustRun(t, "a.c", "#define ONE 1\n#define ADD(x) x +ONE\n#line 70\n(ADD( y) \\\nz\n", configOf(gnu17))
	var got []string
	for _, t := range s.Tokens {
		got = append(got, fmt.Sprint(t.Text, " ", s.Position(t.Pos), s.Position(t.Spelled), t.Spaced))
	}
	expectLines(t, got,
		"( a.c:4:1 a.c:4:1 true",
		"y a.c:4:7 a.c:4:7 false",
		"+ a.c:4:2 a.c:2:18 true",
		"1 a.c:4:2 a.c:1:13 false",
		"z a.c:5:1 a.c:5:1 true",
		" a.c:5:2 a.c:5:2 false")
}

func TestExpansions(t *testing.T) {
	s := mustRun(t, "a.c", `#define NOTHING
#define N 1 + 2
#define F(x) [x]
#define G F
#if N
a NOTHING N F(N
#if N
#endif
) G (b) F G __LINE__ _Pragma("p") N
#endif`, configOf(gnu17))
	var got []string
	for _, e := range s.Expansions {
		got = append(got, fmt.Sprint(source(s, e.Pos, e.End), " ", e.Span))
	}
	expectLines(t, got, "N {1 3}", "F(N\n#if N\n#endif\n) {4 8}", "G (b) {9 11}", "G {13 13}", "__LINE__ {14 14}", "N {15 17}")
}

func TestComments(t *testing.T) {
	s := mustRun(t, "a.c", `/*1*/
#ifndef GUARD //2
#define F(x) x /*3*/ "s" /*4*/
F /*5*/ a F /*6*/ (b) //7
#if 0 /*8*/
/*skipped*/
#else /*9*/
c
#endif
#endif //10`, configOf(gnu17))
	var got []string
	for _, c := range s.Comments {
		got = append(got, source(s, c.Pos, c.End)+s.Tokens[c.Before].Text)
	}
	expectLines(t, got, "/*1*/F", "//2F", "/*3*/F", "/*4*/F", "/*5*/a", "/*6*/b", "//7c", "/*8*/c", "/*9*/c", "//10")
}
