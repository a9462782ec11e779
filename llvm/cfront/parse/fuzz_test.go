package parse

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"halts/llvm"
	"halts/llvm/cfront/preprocess"
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/target"
	"halts/llvm/cfront/token"
)

// walk visits the nodes in a part of the tree, each before its children.
func walk(part any, parent syntax.Node, visit func(n, parent syntax.Node)) {
	switch v := reflect.ValueOf(part); v.Kind() {
	case reflect.Pointer:
		if v.IsNil() {
			return
		}
		if n, ok := part.(syntax.Node); ok {
			visit(n, parent)
			parent = n
		}
		walk(v.Elem().Interface(), parent, visit)
	case reflect.Struct:
		for i := range v.NumField() {
			walk(v.Field(i).Interface(), parent, visit)
		}
	case reflect.Slice:
		for i := range v.Len() {
			walk(v.Index(i).Interface(), parent, visit)
		}
	}
}

// checkSpans checks that each node has tokens, and lies in its parent. Specifiers and declarators
// may be empty, and then have the token after them.
func checkSpans(t *testing.T, s *token.Stream, unit *syntax.Unit) {
	t.Helper()
	walk(unit, nil, func(n, parent syntax.Node) {
		inner, outer := n.Extent(), token.Span{Last: token.Index(len(s.Tokens) - 2)}
		if parent != nil {
			outer = parent.Extent()
		}
		switch n.(type) {
		case *syntax.Specifiers, *syntax.Declarator:
			outer.Last++
		}
		if inner.First > inner.Last || inner.First < outer.First || inner.Last > outer.Last {
			t.Errorf("%T has the span %v, in %T with %v", n, inner, parent, outer)
		}
	})
}

func FuzzUnit(f *testing.F) {
	for _, e := range slices.Concat(expressions, statements) {
		f.Add("typedef int T; void f(int a, int b, int c) {" + e.text + "}")
	}
	for _, e := range slices.Concat(declarations, attributes, mistakes) {
		f.Add("typedef int T;" + strings.Replace(e.text, "^", "", 1))
	}
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(text, "#") || strings.Contains(text, "%:") {
			t.Skip("directives are the preprocessor's")
		}
		s, err := preprocess.File("a.c", text, preprocess.Config{Dialect: gnu17})
		if err != nil {
			t.Skip(err)
		}
		for _, d := range []target.Dialect{c89, gnu17, c23} {
			unit, err := Unit(s, d)
			if err != nil {
				if e, ok := err.(*llvm.Error); !ok || e.Pos.Line == 0 {
					t.Errorf("an error without a place: %v", err)
				}
				continue
			}
			checkSpans(t, s, unit)
			for _, item := range unit.Items {
				syntax.Print(s, item)
			}
		}
	})
}

func BenchmarkUnit(b *testing.B) {
	s := tokens(b, strings.Repeat(`
		typedef struct node { struct node *next; unsigned long key; } node;
		extern int compare(const node *__restrict a, const node *b) __attribute__((nonnull(1, 2)));
		static node *find(node *n, unsigned long key) {
			for (int i = 0; n && i < 100; i++, n = n->next)
				if ((n->key & 0xff) == (key >> 8) + compare(n, (node *)0))
					return n;
			return 0;
		}`, 1000))
	b.ReportAllocs()
	for b.Loop() {
		if _, err := Unit(s, gnu17); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(s.Tokens)), "ns/token")
}
