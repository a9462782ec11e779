package acsl

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"halts/internal/testtool"
	"halts/llvm"
	"halts/llvm/contract"
	"halts/llvm/load"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func forms() *llvm.Program {
	return must(load.Files([]string{"testdata/forms.c"}, load.Options{Target: "x86_64"}))
}

// program loads a source file in a directory of its own, and returns the path for its contracts.
func program(t *testing.T, text string) (*llvm.Program, string) {
	path := filepath.Join(t.TempDir(), "lib.c")
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return must(load.Files([]string{path}, load.Options{Target: "x86_64"})), filepath.Join(filepath.Dir(path), "contracts.h")
}

func read(p *llvm.Program, text string) ([]*contract.Contract, error) {
	file, err := Parse("c.h", []byte(text))
	if err != nil {
		return nil, err
	}
	return Resolve(p, file)
}

func sample() string { return string(must(os.ReadFile("testdata/version1.h"))) }

// meaning spells contracts out, with the predicates that they apply.
func meaning(contracts []*contract.Contract) (text string) {
	var predicates []*contract.Predicate
	for _, c := range contracts {
		text += strings.Join(append([]string{c.Function.Source}, c.Clauses()...), "\n  ") + "\n"
		wholeOf(c).Has(func(e *contract.Expr) bool {
			if e.Op == contract.Holds && !slices.Contains(predicates, e.Predicate) {
				predicates = append(predicates, e.Predicate)
			}
			return false
		})
	}
	for _, p := range predicates {
		text += fmt.Sprintf("%s = %s\n", p.Name, p.Body)
	}
	return text
}

func TestVersion1(t *testing.T) {
	got := meaning(must(read(forms(), sample())))
	if want, _ := os.ReadFile("testdata/version1.txt"); got != string(want) {
		t.Errorf("the sample now means\n%s", got)
	}
}

func TestSampleHasEveryForm(t *testing.T) {
	seen := map[contract.Op]bool{}
	var note func(e *contract.Expr) bool
	note = func(e *contract.Expr) bool {
		if isFirst := !seen[e.Op]; isFirst && e.Op == contract.Holds {
			seen[e.Op] = true
			e.Predicate.Body.Has(note)
		}
		seen[e.Op] = true
		return false
	}
	for _, c := range must(read(forms(), sample())) {
		for _, e := range wholeOf(c).Args {
			e.Has(note)
		}
	}
	for op := range contract.Holds + 1 {
		if !seen[op] {
			t.Errorf("the sample lacks the operation %d", op)
		}
	}
}

func framaC(t *testing.T, path string, text []byte) {
	t.Helper()
	if err := os.WriteFile(path, text, 0o644); err != nil {
		t.Fatal(err)
	}
	if out, err := exec.Command(testtool.Need(t, "frama-c"), path).CombinedOutput(); err != nil {
		t.Errorf("%v: %s\n%s", err, out, text)
	}
}

func TestWrittenIsRead(t *testing.T) {
	p, path := forms(), filepath.Join(t.TempDir(), "contracts.h")
	given := must(read(p, sample()))
	a := must(Extend(path, nil, p, given))
	again := must(read(p, string(a.Text)))
	if len(a.LeftOut) > 0 || meaning(again) != meaning(given) || !strings.HasPrefix(string(a.Text), firstLine) {
		t.Errorf("%v\n%s\nmeans\n%s", a.LeftOut, a.Text, meaning(again))
	}
	if n := strings.Count(string(a.Text), assumption); n != len(given) {
		t.Errorf("%d of %d contracts are marked as assumed", n, len(given))
	}
	framaC(t, path, a.Text)
}

const ring = `#include <stddef.h>
struct ring { char *slots; size_t size, head; };
static int puts_so_far;
void put(struct ring *q, char integer) { q->slots[q->head] = integer; puts_so_far++; }
char get(const struct ring *r) { return r->slots[r->head]; }
void reset(struct ring *q) { q->head = 0; }
`

const ringContracts = `
/*@ requires \valid(q); requires \valid(q->slots + (0 .. q->size - 1)); requires c < puts_so_far; requires q->head < q->size; */
void put(struct ring *q, char c);
/*@ requires \valid_read(r); requires \valid(r->slots + (0 .. r->size - 1)); requires r->head < r->size; */
char get(const struct ring *r);
/*@ requires \valid(q); */
void reset(struct ring *q);`

func TestSharedPredicate(t *testing.T) {
	p, path := program(t, ring)
	a := must(Extend(path, nil, p, must(read(p, ringContracts))))
	want := `put
  requires \valid(q);
  requires ring_ok(q);
  requires integer_ < puts_so_far;
get
  requires \valid_read(r);
  requires ring_ok(r);
reset
  requires \valid(q);
ring_ok = \valid(self->slots + (0 .. self->size - 1)) && self->head < self->size
`
	if got := meaning(must(read(p, string(a.Text)))); got != want {
		t.Errorf("%s\nmeans\n%s", a.Text, got)
	}
	framaC(t, path, a.Text)
}

func TestEditsAreKept(t *testing.T) {
	p, path := program(t, ring)
	old := firstLine + "/* mine \xe9 */\r\n//@ predicate ring_ok(struct ring *q) = q->size == 4;\r\n" +
		"//@ requires  ring_ok(q) ;\r\nvoid reset(struct ring *q); // the end"
	inferred := must(read(p, ringContracts))
	a := must(Extend(path, []byte(old), p, inferred))
	got := meaning(must(read(p, string(a.Text))))
	keepsOld := strings.HasPrefix(string(a.Text), old) && strings.HasPrefix(got, "reset\n  requires ring_ok(q);\nput")
	if !keepsOld || len(a.Added) != 2 || !strings.Contains(got, "ring_ok_2(r)") {
		t.Errorf("%s\nmeans\n%s", a.Text, got)
	}
	if again := must(Extend(path, a.Text, p, inferred)); string(again.Text) != string(a.Text) {
		t.Errorf("a second run makes it\n%s", again.Text)
	}
}

func TestNothingUnreadableIsAdded(t *testing.T) {
	p, path := program(t, ring)
	for old, added := range map[string]int{"#define self 1\n": 3, "#define head 1\n": 1, "#if 0\n": 0} {
		a := must(Extend(path, []byte(old), p, must(read(p, ringContracts))))
		if got, err := read(p, string(a.Text)); err != nil || len(got) != added || len(a.LeftOut) != 3-added {
			t.Errorf("%s\nis read as %d contracts, with the error %v; left out: %q", a.Text, len(got), err, a.LeftOut)
		}
	}
}

func TestDeclarations(t *testing.T) {
	p := forms()
	for _, text := range []string{
		"//@ requires n > 0;\nvoid wipe(void *, size_t n);",
		"//@ requires n > 0;\nAPI(void) __attribute__((nonnull(1))) wipe(void *restrict p, const unsigned long n) " +
			"WARN(1, 2) { char *s = \"/*@ x */\"; }",
		"#ifndef A_H\n#define A_H\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n" +
			"/*@{*/\n/*@ requires n > 0; */\n/* doc */ void wipe(int (*f)(int n), enum e n);\n//@}\n#endif",
		"//@ requires n > 0;\nvoid wipe(void *p, size_t n);\n//@ requires 0 < m;\nvoid wipe(void *p, size_t m);",
	} {
		contracts, err := read(p, text)
		if err != nil || meaning(contracts) != "wipe\n  requires 0 < n;\n" || contracts[0].Requires[0].Args[1].Index != 1 {
			t.Errorf("%s\n%v\n%s", text, err, meaning(contracts))
		}
	}
}

func TestErrors(t *testing.T) {
	p, on := forms(), func(clauses string) string {
		return "\n/*@ " + clauses + " */ void copy(char *to, char *from, size_t n);"
	}
	for text, want := range map[string]string{
		"\n// halts contracts, version 2\n":                             "version 2",
		"\n// halts contracts, version x\n":                             "not a version",
		"\n/*@ requires n > 0;":                                         "does not end",
		"\n/*@ requires n > 0; */ int n;":                               "right before the prototype",
		"\n/*@ requires n > 0; */ void copy(int n);":                    "number of parameters",
		"\n/*@ frees p; */ void unmentioned(int *p);":                   "'frees'",
		"\n/*@ requires \\fresh(p); */ void unmentioned(int*);":         `'\fresh'`,
		"void f(void) {\n//@ loop invariant 1;\nwhile (1); }":           "'loop'",
		"#if 0\n//@ requires 1;\nint tick(void);\n#endif":               "under a #if",
		"\n//@ requires \\valid(p);\nvoid wipe(void *p, int);":          "(char *)p",
		"\n//@ requires p->x;\nvoid release(void *p);":                  "no member x",
		"#ifndef N\n#define N 4\n#endif" + on("requires N;"):            "N is not",
		on("requires n > 0"):                                            "expected ';'",
		on("requires m > 0;"):                                           "m is not",
		on("requires 0 < n > 1;"):                                       "one way",
		on("requires n & 1;"):                                           "'&'",
		on("requires to < n;"):                                          "not a pointer",
		on("requires (int)n < 1;"):                                      "casts to pointers",
		on("requires (n < 1) + 1 < 1;"):                                 "as a number",
		on("requires n == 1.5;"):                                        "a name",
		on(`requires \valid(n);`):                                       "not a pointer",
		on(`requires \valid(to[0 .. n]);`):                              "a range belongs",
		on(`requires \result;`):                                         "ensures",
		on(`ensures \result;`):                                          "returns neither",
		on(`requires \old(n);`):                                         "ensures",
		on(`assigns to;`):                                               "places",
		on(`assigns to + (0 .. n);`):                                    "a range belongs",
		on(`assigns *to \from n;`):                                      `'\from'`,
		on(`requires \forall integer i; i < n ==> to[i];`):              "only the form",
		on(`requires \forall integer i; 0 <= i < i ==> n;`):             "only the form",
		on("requires ok(n);"):                                           "no predicate ok",
		on("predicate ok(struct node *p) = 1; requires ok(to);"):        "not of the type",
		on("predicate ok = 1; predicate ok = 0;"):                       "already defined",
		on("requires " + strings.Repeat("(", 200) + "n;"):               "more deeply",
		on("requires " + strings.Repeat("n + ", maxTokens) + "n;"):      "more tokens",
		on("requires " + strings.Repeat("n <==> ", 40) + "n;"):          "more parts",
		strings.TrimSpace(on("assigns *to;")) + on(`assigns \nothing;`): "another assigns",
	} {
		var fault *llvm.Error
		_, err := read(p, text)
		if !errors.As(err, &fault) || fault.Pos.File != "c.h" || fault.Pos.Line < 2 || !strings.Contains(fault.Message, want) {
			t.Errorf("%.100s\ngives %v, not %q", text, err, want)
		}
	}
}

// FuzzRead checks that any text gets contracts or an error with its place, and that what is written of them is read.
func FuzzRead(f *testing.F) {
	for _, part := range strings.Split(sample(), "\n\n") {
		f.Add(part)
	}
	f.Add(sample())
	p := forms()
	f.Fuzz(func(t *testing.T, text string) {
		contracts, err := read(p, text)
		if fault := (*llvm.Error)(nil); err != nil && (!errors.As(err, &fault) || fault.Pos.Line < 1) {
			t.Fatalf("the error has no place: %v", err)
		} else if err != nil {
			return
		}
		a := must(Extend("c.h", nil, p, contracts))
		if again, err := read(p, string(a.Text)); err != nil || len(again) != len(a.Added) {
			t.Fatalf("%v in\n%s", err, a.Text)
		}
	})
}
