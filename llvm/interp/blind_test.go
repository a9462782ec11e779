package interp_test

import (
	"testing"

	"halts/llvm"
	"halts/llvm/interp"
)

func TestBlindRunEndsOnlyIfAllRunsDo(t *testing.T) {
	const declarations = `int nondet_int(void); void *malloc(unsigned long), *realloc(void *, unsigned long), unseen(void *);
		volatile int device; int table[4]; static void fail(void) { *(int *)0 = 0; }`
	for body, want := range map[string]interp.Kind{
		"for (int i = 0; i < 4; i++) table[i] += nondet_int();": interp.Returned,
		"if (nondet_int()) fail();":                             interp.Inexact,
		"table[nondet_int()] = 1;":                              interp.Inexact,
		"return 1 / nondet_int();":                              interp.Inexact,
		"int x; if (x) fail();":                                 interp.Inexact,
		"if (device) fail();":                                   interp.Inexact,
		"if (argc) fail();":                                     interp.Inexact,
		"return argv[0] != 0;":                                  interp.Inexact,
		"int *p = malloc(4); *p = 0;":                           interp.Inexact,
		"unseen(0); if (table[0]) fail();":                      interp.Inexact,
		"int *p = table; if (p - (1L << 58) > p) fail();":       interp.Inexact,
		"int *p = table; if (p + (1L << 62) == p) fail();":      interp.Inexact,
		"unseen(fail);":                                         interp.Inexact,
	} {
		p := compile(t, declarations+"int main(int argc, char **argv) {"+body+"}", llvm.IntsC)
		if o := interp.Run(p, interp.Config{Blind: true, Semantics: llvm.Semantics{MallocMayFail: true}}); o.Kind != want {
			t.Errorf("%s: got %s", body, describe(o))
		}
	}
}

func TestBlindRunPutsPointersTogetherAgain(t *testing.T) {
	const declarations = `int x, y, *p = &x, *q = &y;
		static void swap(void *from, void *to, int size) { for (char *a = from, *b = to, c; size--; a++, b++) c = *a, *a = *b, *b = c; }`
	for body, want := range map[string]interp.Kind{
		"swap(&p, &q, 8); *p = 1; return 1 / y;":                     interp.Returned,
		"swap(&p, &q, 8); *p = 1; return 1 / x;":                     interp.Undefined,
		"swap(&p, &q, 7); return *p;":                                interp.Inexact,
		"swap(&p, (char *)&p + 1, 1); return *p;":                    interp.Inexact,
		"q = p + 1; swap(&p, &q, 4); return *p;":                     interp.Inexact,
		"swap(&p, &q, 8); ++*(char *)&p; return *p;":                 interp.Inexact,
		"swap(&p, &q, 8); if (*(char *)&p == *(char *)&q) return 1;": interp.Inexact,
	} {
		p := compile(t, declarations+"int main(void) {"+body+"}", llvm.IntsC)
		if o := interp.Run(p, interp.Config{Blind: true}); o.Kind != want {
			t.Errorf("%s: got %s", body, describe(o))
		}
	}
}
