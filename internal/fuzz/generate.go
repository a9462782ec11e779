package fuzz

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"halts/llvm"
)

// The programs of this file are whole: a main and two functions, made of random statements over a fixed set of
// variables. They have no template, so they find the faults that nobody has thought of.

// The inputs of every program, and the values that the judge tries for each.
const (
	inputs             = 3
	lowest, highest    = -2, 4
	functions, nesting = 2, 2
)

const declarations = `int __VERIFIER_nondet_int(void); void __VERIFIER_assume(int); void exit(int);
void *malloc(__SIZE_TYPE__), *calloc(__SIZE_TYPE__, __SIZE_TYPE__), *realloc(void *, __SIZE_TYPE__); void free(void *);
void *memset(void *, int, __SIZE_TYPE__), *memmove(void *, const void *, __SIZE_TYPE__);
struct pair { int x; unsigned char y; int *p; };
union word { unsigned all; unsigned char bytes[4]; short half; };
int g, h = 1, row[3] = {2, 0, 1}, *shared = &h; struct node *kept;
const int steps[5] = {1, 2, 1, 3, 0};
int f0(int, int, int *, int *, struct node *), f1(int, int, int *, int *, struct node *);
int (*pick)(int, int, int *, int *, struct node *) = f0;`

// The interpreter gets unseenCode, which is one line, and the prover only its declarations.
const (
	unseenCode = `void meddle(int *P, struct node *N, int K) { static struct node *seen; if (K & 1) *P = K; if (seen && K > 2) seen->next = K & 1 ? seen : 0; ` +
		`if (N) N->value = K, N->next = K == 0 ? 0 : K == 1 ? N : N->next, seen = N; } void *same(void *P) { return P; }`
	unseenDeclarations = `void meddle(int *, struct node *, int), *same(void *);`
)

const mainHead = "int main(void)"

// theme is a part of C that a program may use. Most use only a few, so that they can be decided.
type theme int

const (
	narrow theme = iota
	bits
	pointers
	arrays
	texts
	records
	heap
	lists
	calls
	unseen
	themes
)

type generator struct {
	*rand.Rand
	shape
	uses    [themes]bool
	inLoop  bool
	current int // the function at hand
}

// whole returns a program with a main and random statements, whose every run the judge can try.
func (g *generator) whole() *Program {
	for range g.IntN(4) + 1 {
		g.uses[g.IntN(int(themes))] = true
	}
	g.uses[calls] = g.uses[calls] || g.chance(4)
	g.uses[lists] = g.uses[lists] || g.uses[unseen] && g.chance(2)
	if g.uses[lists] {
		g.shape = g.chooseShape()
	}
	p := &Program{
		isWhole: true,
		hasTree: g.tree,
		Target:  pick(g, "x86_64", "i386", "aarch64", "arm"),
		Bounded: g.chance(2),
		root:    &statement{},
	}
	p.Semantics = llvm.Semantics{Ints: llvm.Ints(g.IntN(3)), AssumeMemorySafe: g.chance(5)}
	p.root.body = []*statement{fixed("%s", g.nodeDeclarations()), fixed("%s", declarations)}
	if g.uses[unseen] {
		p.root.body = append(p.root.body, fixed("%s", unseenCode))
	}
	for ; g.current < functions; g.current++ {
		p.root.body = append(p.root.body, g.function())
	}
	p.root.body = append(p.root.body, g.main(p.Bounded))
	if g.uses[unseen] {
		p.Rewrite = Hidden
	} else if g.chance(4) {
		p.Rewrite = pick(g, Renamed, OnTheHeap, OnTheHeap, OnTheHeap, AsRecursion, AsRecursion, AsRecursion, AsIR)
	}
	p.Complexity = g.chance(3)
	return p
}

func pick[T any](g *generator, options ...T) T { return options[g.IntN(len(options))] }

func (g *generator) chance(oneIn int) bool { return g.IntN(oneIn) == 0 }

func (g *generator) locals() []*statement {
	all := []*statement{fixed("int i = 0;")}
	for t, text := range [themes]string{
		narrow:  "unsigned char u = a; signed char s = b; unsigned w = b; char k = 1;",
		arrays:  "int v[4] = {a, 1, b, 0};",
		texts:   "char text[5] = {1, a, 2, b, 0}, *t = text;",
		records: "struct pair r = {a, 2, q}, r2 = {0}; union word x = {b};",
		heap:    "int *m = calloc(2 + (a > 0 ? a : 0), sizeof(int));",
		lists:   "struct node *n = list, *o = 0;",
	} {
		if g.uses[t] && text != "" {
			all = append(all, fixed("%s", text))
		}
	}
	return all
}

func (g *generator) function() *statement {
	f := block(fmt.Sprintf("int f%d(int a, int b, int *p, int *q, struct node *list)", g.current))
	f.fixed = true
	if g.uses[calls] {
		f.body = append(append(f.body, fixed("int c = 1;")), g.locals()...)
		if !g.chance(4) {
			f.body = append(f.body,
				line("if (%s) return %s;", pick(g, "a <= 0", "a <= 0", "*p <= 0", "a <= b", "a == 0", g.condition()), g.expression(1)))
		}
		f.body = append(append(f.body, g.statements(1, 1+g.IntN(3))...), line("return %s;", g.expression(1)))
	}
	f.body = append(f.body, fixed("return 0;"))
	return f
}

func (g *generator) main(bounded bool) *statement {
	f := block(mainHead)
	f.fixed = true
	for _, name := range []string{"a", "b", "c"} {
		f.body = append(f.body, fixed("int %s = __VERIFIER_nondet_int();", name))
		if bounded {
			f.body = append(f.body, fixed("__VERIFIER_assume(%d <= %s && %[2]s <= %d);", lowest, name, highest))
		}
	}
	f.body = append(f.body, fixed("int own = c, *p = &own, *q = %s; struct node *list = 0;", pick(g, "&g", "&own", "row")))
	f.body = append(f.body, g.locals()...)
	if g.uses[lists] {
		f.body = append(f.body, block("for (i = 0; i < a; i++)", g.push()))
	}
	f.body = slices.Concat(f.body, g.statements(0, g.IntN(3)), []*statement{g.loop(0)}, g.statements(0, g.IntN(3)))
	return f
}

func (g *generator) statements(depth, count int) []*statement {
	var all []*statement
	for range count {
		all = append(all, g.statement(depth))
	}
	return all
}

func (g *generator) statement(depth int) *statement {
	switch n := g.IntN(20); {
	case n < 3 && depth <= nesting:
		s := block("if ("+g.condition()+")", g.statements(depth+1, 1+g.IntN(2))...)
		if g.chance(2) {
			s.close = "} else " + g.assignment().open
		}
		return s
	case n < 5 && depth < nesting:
		return g.loop(depth)
	case n < 6 && g.inLoop:
		return line("if (%s) %s;", g.condition(), pick(g, "break", "break", "continue", "exit(0)"))
	case n < 10 && g.uses[calls]:
		return g.call()
	case n < 15:
		if t := theme(g.IntN(int(themes))); g.uses[t] {
			return g.special(t)
		}
		return g.statement(depth)
	}
	return g.assignment()
}

func (g *generator) assignment() *statement {
	if g.chance(3) {
		return line("%s%s;", g.place(), pick(g, "++", "--"))
	}
	return line("%s %s %s;", g.place(), pick(g, "=", "=", "+=", "-="), g.expression(1))
}

func (g *generator) call() *statement {
	callee := fmt.Sprintf("f%d", g.IntN(functions))
	if g.chance(8) {
		callee = "pick"
	}
	list, first := "list", pick(g, "a - 1", "a - 1", "a - 2", "b", "a / 2", "a")
	if g.uses[lists] {
		list = pick(g, "list", "n", "list ? list->"+g.link()+" : 0")
	}
	call := fmt.Sprintf("%s(%s, %s, %s, %s, %s)", callee, first, g.expression(0), g.pointer(), g.pointer(), list)
	return line("%s%s;", pick(g, "", "", g.place()+" = ", g.place()+" -= "), call)
}

// loop returns a loop that mostly would end, if its body did not interfere.
func (g *generator) loop(depth int) *statement {
	outer := g.inLoop
	g.inLoop = true
	defer func() { g.inLoop = outer }()
	body, x := g.statements(depth+1, g.IntN(4)), g.place()
	heads := []string{
		fmt.Sprintf("for (; %s %s %s; %[1]s %[4]s)", x, pick(g, ">", ">", ">=", "!="),
			g.expression(0), pick(g, "--", "--", "-= 2", "/= 2", "-= "+g.expression(0))),
		fmt.Sprintf("for (; %s %s %s; %[1]s %[4]s)", x, pick(g, "<", "<", "<=", "!="),
			g.expression(0), pick(g, "++", "++", "+= 3", "*= 2")),
		fmt.Sprintf("for (i = 0; i %s %s; i++)", pick(g, "<", "<", "<="), pick(g, "a", "3", "4", "b")),
		"while (" + g.condition() + ")",
	}
	if g.uses[texts] {
		heads = append(heads, "for (t = text; *t; t++)", "for (i = 0; text[i]; i++)")
	}
	if g.uses[lists] {
		heads = append(heads, g.walks()...)
	}
	loop := block(pick(g, heads...), body...)
	loop.isLoop = true
	return loop
}

func (g *generator) special(t theme) *statement {
	switch t {
	case pointers:
		return pick(g, line("%s = %s;", pick(g, "p", "q", "shared"), g.pointer()), line("%s = %s;", pick(g, "p", "q"), g.pointer()),
			line("{ int inner = a; %s = &inner; a = *p;%s }", pick(g, "p", "q"), pick(g, "", " p = q = &g;", " p = q = &g;")),
			line("if (p %s q) a--;", pick(g, "==", "!=")),
			line("pick = f%d;", g.IntN(functions)),
			line("*(char *)p = %s;", g.expression(0)))
	case arrays:
		return pick(g, line("memset(v + %d, %d, %s);", g.IntN(2), g.IntN(2), pick(g, "sizeof v", "8", "6", "4 * (a & 3)")),
			line("memmove(v, %s, %s);", pick(g, "v + 1", "row", "steps"), pick(g, "12", "4 * (b & 3)", "5")), g.assignment())
	case texts:
		return pick(g, line("text[%s] = %s;", g.index(5), pick(g, "0", "7", "a")),
			line("if (*t) t++;"), line("*t = %s;", pick(g, "0", "3")))
	case records:
		return pick(g, line("r2 = r;"), line("r = r2;"), line("r.p = %s;", g.pointer()), g.assignment())
	case heap:
		return pick(g, line("free(m); m = calloc(2, sizeof(int));"), line("free(m); m = calloc(2, sizeof(int));"), line("p = m;"),
			line("if (%s) free(m);", g.condition()), line("m = realloc(m, %d);", 4+4*g.IntN(3)), line("shared = calloc(1, sizeof(int));"))
	case lists:
		return g.relink()
	case unseen:
		node := "list"
		if g.uses[lists] {
			node = pick(g, "list", "n", "o")
		}
		return pick(g, line("meddle(%s, %s, %s);", g.pointer(), node, g.expression(0)),
			line("%s = same(%s);", pick(g, "p", "q"), g.pointer()), line("%s = same(list);", node))
	}
	return g.assignment()
}

func (g *generator) pointer() string {
	options := []string{"p", "p", "q"}
	if g.uses[pointers] {
		options = append(options, "&g", "&b", "shared", "&row[1]", "&i")
	}
	for t, more := range [themes]string{arrays: "v + 2", records: "&r.x", heap: "m"} {
		if g.uses[t] && more != "" {
			options = append(options, more)
		}
	}
	return pick(g, options...)
}

func (g *generator) index(size int) string {
	return pick(g, fmt.Sprint(g.IntN(size)), fmt.Sprint(g.IntN(size)), fmt.Sprintf("(unsigned)a %% %d", size), "i", "b & 1")
}

func (g *generator) place() string {
	options := []string{"a", "a", "b", "b", "c", "g"}
	if g.uses[calls] {
		options = append(options, "(*p)", "h")
	}
	for t, more := range [themes][]string{
		narrow:   {"u", "u", "s", "w", "k"},
		pointers: {"(*p)", "(*p)", "(*q)", "(*shared)"},
		arrays:   {"v[" + g.index(4) + "]", "v[" + g.index(4) + "]", "row[" + g.index(3) + "]"},
		records:  {"r.x", "r.y", "r2.x", "(*r.p)", "x.all", "x.bytes[" + g.index(4) + "]", "x.half"},
		heap:     {"(*m)", "m[1]", "m[" + g.index(2) + "]"},
	} {
		if g.uses[t] {
			options = append(options, more...)
		}
	}
	return pick(g, options...)
}

func (g *generator) expression(depth int) string {
	switch {
	case depth > 0 && !g.chance(3):
		operator := pick(g, "+", "+", "-", "-", "*")
		if g.uses[bits] && g.chance(2) {
			operator = pick(g, "&", "|", "^", ">>", "<<", "/", "%")
		}
		return fmt.Sprintf("(%s %s %s)", g.expression(depth-1), operator, g.expression(0))
	case g.chance(3):
		return pick(g, "0", "0", "1", "1", "2", "3", "(-1)", "5")
	case g.uses[narrow] && g.chance(6):
		return pick(g, "255", "127", "300", "1u", "(unsigned char)a", "(-128)")
	case g.uses[arrays] && g.chance(6):
		return "steps[" + g.index(5) + "]"
	}
	return g.place()
}

func (g *generator) condition() string {
	comparison := fmt.Sprintf("%s %s %s", g.expression(g.IntN(2)), pick(g, "<", ">", "<=", ">=", "==", "!="), g.expression(0))
	if g.chance(5) {
		return comparison + pick(g, " && ", " || ") + g.condition()
	}
	return comparison
}
