package interp_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/interp"
	"halts/llvm/load"
)

// claim runs f(p), where p has 8 zero bytes, and claims that each round of its first loop, or each call
// if it has none, is like the one before.
func claim(t *testing.T, source string, furnish func(*llvm.Program, *interp.World)) *interp.Outcome {
	t.Helper()
	path := filepath.Join(t.TempDir(), "f.c")
	if err := os.WriteFile(path, []byte("#include <stdlib.h>\n"+source), 0o600); err != nil {
		t.Fatal(err)
	}
	p, err := load.Files([]string{path}, load.Options{})
	if err != nil {
		t.Fatal(err)
	}
	f, block := p.Function("f"), &llvm.Global{}
	head := max(slices.IndexFunc(f.Blocks, func(b *llvm.Block) bool { return b.Loop.Line > 0 }), 0)
	world := &interp.World{Arguments: []llvm.Operand{{Kind: llvm.IsGlobal, Type: p.Target.Pointer(), Global: block}},
		Memory: map[*llvm.Global]*interp.Contents{block: {Size: 8, Block: true}}}
	if furnish != nil {
		furnish(p, world)
	}
	lasso := &interp.Lasso{Head: f.Blocks[head], Body: slices.Repeat([]bool{true}, len(f.Blocks)), Start: 1, Period: 1}
	return interp.Run(p, interp.Config{Entry: f, World: world, Lasso: lasso, Steps: 100_000})
}

func TestLasso(t *testing.T) {
	for source, repeats := range map[string]bool{
		"void f(char *p) { while (!*p) p += p[1]; }":                                             true,
		"void f(char *p) { while (!*p) p++; }":                                                   false,
		"int f(char *p) { unsigned n = 0; while (!*p) n++; return n; }":                          true,
		"void f(char *p) { unsigned n = 0; while (!*p && n < 1000000) n++; }":                    false,
		"void f(int *p) { while (!p[0]) p[1]++; }":                                               true,
		"void f(int *p) { while (!((char *)p)[6]) p[1]++; }":                                     false, // the carry comes late
		"void f(char *p) { int a = 0, b = 0, n = 0; while (!a) a = b, b = n > 999, n++; }":       false,
		"int f(char *p) { int n = 999, q = 0; while (!*p) q = 5 / n--; return q; }":              false,
		"void f(char *p) { char a[999]; int n = 0; while (!*p) a[n++] = 0; }":                    false,
		"void f(char *p) { while (!*p) free(malloc(1)); }":                                       true,
		"void f(char *p) { char *q = malloc(1); while (!*p) free(q); }":                          false,
		"void f(char *p) { while (!*p) { static int n; if (n++ > 999) return; } }":               false,
		"void g(char *); void f(char *p) { while (!*p) g(p); }":                                  true,
		"_Noreturn void g(char *); void f(char *p) { void (*h)(char *) = g; while (!*p) h(p); }": false,
		"void f(long double *p) { while (*p < 1); }":                                             false,
		"void f(char *p) { if (!*p) f(p); }":                                                     true,
		"void f(char *p) { if (!*p) f(p + 1); }":                                                 false,
		"void f(char *p) { if (*p) return; *p = 1; f(p); f(p); f(p); f(p); }":                    false, // each call returns
	} {
		if o := claim(t, source, nil); (o.Kind == interp.Repeats) != repeats {
			t.Errorf("%s: %s: %s", source, o.Kind, o.Message)
		}
	}
}

func TestLassoNotesACounterThatOverflows(t *testing.T) {
	if o := claim(t, "int f(char *p) { int n = 0; while (!*p) n++; return n; }", nil); o.Kind != interp.Repeats || o.Overflow == nil {
		t.Errorf("%s, with the overflow %v", o.Kind, o.Overflow)
	}
}

func TestWorldSetsOnlyWhatACallerCan(t *testing.T) {
	set := func(p *llvm.Program, w *interp.World) {
		g := p.Globals[slices.IndexFunc(p.Globals, func(g *llvm.Global) bool { return g.Source == "stay" })]
		w.Memory[g] = &interp.Contents{Data: []llvm.Datum{{Value: llvm.Constant(llvm.Signed(32), lia.Int(1))}}}
	}
	for storage, want := range map[string]interp.Kind{"": interp.Repeats, "static": interp.Inexact} {
		if o := claim(t, storage+" int stay; void f(char *p) { while (stay); }", set); o.Kind != want {
			t.Errorf("%q: got %s, want %s", storage, o.Kind, want)
		}
	}
}
