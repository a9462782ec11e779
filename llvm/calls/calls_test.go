package calls_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"halts/llvm"
	"halts/llvm/calls"
	"halts/llvm/load"
	"halts/llvm/shrink"
)

// graphOf returns the call graph of a library, whose entries are the functions that are not static.
func graphOf(t *testing.T, source string) *calls.Graph {
	t.Helper()
	path := filepath.Join(t.TempDir(), "library.c")
	if err := os.WriteFile(path, []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	p, err := load.Files([]string{path}, load.Options{})
	if err != nil {
		t.Fatal(err)
	}
	entries := slices.DeleteFunc(slices.Clone(p.Functions), func(f *llvm.Function) bool { return !f.HasBody() || f.Model || f.Static })
	return calls.New(shrink.Shrink(p, entries, llvm.IntsC))
}

func names(functions []*llvm.Function) string {
	var all []string
	for _, f := range functions {
		all = append(all, f.Source)
	}
	slices.Sort(all)
	return strings.Join(all, " ")
}

// The loop keeps this function from being inlined.
const search = `static int search(int (*test)(int)) { int key = 0; while (key < 9 && !test(key)) key++; return key; }
`

// Each program without a cycle is followed by the nearest one with a cycle.
func TestCycles(t *testing.T) {
	for _, c := range []struct {
		name, source         string
		recursive, callbacks string
		handsOut             bool
	}{
		{name: "an argument that calls unseen code", source: search + `int (*hook)(int);
			static int matches(int key) { return hook(key); }
			int find(void) { return search(matches); }`},
		{name: "an argument that calls its caller", recursive: "matches search", source: search + `
			static int matches(int key) { return key && search(matches); }
			int find(void) { return search(matches); }`},

		{name: "two tables", source: `static int one(int x) { return 1; }
			static int (*const inner[])(int) = {one, one};
			static int two(int x) { return inner[x & 1](x); }
			static int (*const outer[])(int) = {one, two};
			int run(int x) { return outer[x & 1](x); }`},
		{name: "one table", recursive: "two", source: `static int one(int x) { return 1; }
			static int two(int x);
			static int (*const table[])(int) = {one, two};
			static int two(int x) { return table[x & 1](x); }
			int run(int x) { return table[x & 1](x); }`},

		{name: "an address in a register", source: `struct box { int (*call)(struct box *); };
			static int open(struct box *b) { return b->call(b); }
			int run(struct box *b) { int (*first)(struct box *) = open; return first(b); }`},
		{name: "an address in memory", recursive: "open", handsOut: true, source: `struct box { int (*call)(struct box *); };
			static int open(struct box *b) { return b->call(b); }
			int run(struct box *b, struct box *c) { c->call = open; return b->call(b); }`},

		{name: "a callback that calls other code", handsOut: true, source: `void subscribe(void (*)(void)), trace(void);
			static void tick(void) { trace(); }
			void start(void) { subscribe(tick); }`},
		{name: "a callback that calls the code that has it", callbacks: "tick", handsOut: true, source: `void subscribe(void (*)(void));
			static void tick(void) { subscribe(tick); }
			void start(void) { subscribe(tick); }`},
	} {
		t.Run(c.name, func(t *testing.T) {
			g := graphOf(t, c.source)
			recursive := slices.DeleteFunc(slices.Concat(g.Components...), func(f *llvm.Function) bool { return g.Recursion(f) == nil })
			if names(recursive) != c.recursive || names(g.Callbacks) != c.callbacks || g.HandsOut != c.handsOut {
				t.Errorf("recursive %q, callbacks %q, hands out %v; want %q, %q, %v",
					names(recursive), names(g.Callbacks), g.HandsOut, c.recursive, c.callbacks, c.handsOut)
			}
		})
	}
}

func TestCalleesComeFirst(t *testing.T) {
	g := graphOf(t, `int top(void), middle(int (*)(void)), leaf(void);
		int top(void) { return middle(leaf); }
		int middle(int (*f)(void)) { int sum = 0; while (sum < 9) sum += f(); return sum; }
		int leaf(void) { return 1; }`)
	var order []string
	for _, component := range g.Components {
		order = append(order, names(component))
	}
	if got := strings.Join(order, ", "); got != "leaf, middle, top" {
		t.Errorf("the order is %s", got)
	}
}
