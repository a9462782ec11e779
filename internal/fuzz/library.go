package fuzz

import (
	"fmt"
	"slices"
	"strings"
)

// A library has no main. Its hidden part is a driver that calls it with pointers that may overlap,
// lists that may be rings, and the library's own functions as callbacks:
//
//	void work(int *out, int *other) { for (*out = 0; *out < 3; ++*out) *other = 0; }   // work(&x, &x) hangs
//
// A loop is put together from a counter, a bound, a step and some noise. Each part is mostly harmless.

const (
	libraryTypes = `struct cursor { int pos, end; unsigned char *at, *stop; }; struct node { int value; struct node *next; };
static int left, limit = 3; int level; void act(void), put(void *);`
	parameters = "struct cursor *c, int *out, int *other, unsigned char *bytes, struct node *list, int n, void (*cb)(void)"
)

// helpers are functions that a library has if it uses them.
var helpers = [][2]string{
	{"advance(", "static void advance(int *p) { «++*p|*p += 2|if (*p < 100) ++*p|if (*p != 2) ++*p»; }"},
	{"after(", "static int after(int k) { return «k + 1|k + 1|k < 2 ? k + 1 : k|(k + 1) & 3|k + limit»; }"},
	{"take(", "static int take(struct cursor *c) { «|if (c->pos >= c->end) return -1;|if (c->pos == c->end) return 0;» return «c->pos++ & 7|c->pos++ & 7|(c->pos += 2) & 7»; }"},
	{"next(", "static int next(struct cursor *c) { return c->at «<|!=» c->stop ? *c->at++ : «-1|0»; }"},
	{"undo(", "static void undo(struct cursor *c) { «c->pos--|if (c->pos > 1) c->pos--|c->end = c->end»; }"},
	{"parse(", "static int parse(const unsigned char *s, int *used) { *used = «1|1 + (*s & 1)|*s»; return «*s|*used > 0|1»; }"},
}

// libraryDriver sets the scene and makes the calls. nondet_which yields a number that is not negative.
const libraryDriver = `int nondet_which(void);
static struct cursor cursor; static struct node nodes[3]; static int cells[2]; static unsigned char buffer[8];
static int *somewhere(void) { int *all[] = {cells, cells + 1, &cursor.pos, &cursor.end, &level, &nodes[0].value}; return all[nondet_which() % 6]; }
static struct node *some_node(void) { int k = nondet_which() % 4; return k < 3 ? nodes + k : 0; }
static int *victim, value;
void act(void) { *victim = value; }
void put(void *p) { *(int *)p = value; }
int main(void) {
  int *out = somewhere(), *other = nondet_which() % 3 ? somewhere() : out;
  unsigned char *bytes = nondet_which() % 2 ? buffer : (unsigned char *)(nondet_which() % 2 ? out : somewhere());
  void (*callbacks[])(void) = {act, act, reset};
  victim = nondet_which() % 2 ? out : somewhere(), value = nondet_int();
  for (int k = 0; k < 3; k++) nodes[k] = (struct node){nondet_int(), some_node()}, buffer[k] = nondet_int();
  cursor = (struct cursor){nondet_int(), nondet_int(), buffer, buffer + nondet_which() % 8};
  cells[0] = nondet_int(), cells[1] = nondet_int(), level = nondet_int();
  if (nondet_which() % 2) set(nondet_int());
  work(&cursor, out, other, bytes, nodes, nondet_int(), callbacks[nondet_which() % 3]);
}`

func (g *generator) library() *Program {
	body := g.libraryLoop(0)
	var used strings.Builder
	for _, h := range helpers {
		used.WriteString(when(strings.Contains(body, h[0]), h[1]+"\n"))
	}
	p := g.open(g.vary(libraryTypes+"\n"+used.String()+`void reset(void) { «left = 0|left = 3|limit++|level = 0|» ; }
		«|||__attribute__((used)) static »void set(int k) { «limit = k|left = k|»; }
		void work(`+parameters+") {\n"+body+"\n}"), libraryDriver)
	p.Semantics.AssumeMemorySafe, p.Entry = !g.chance(6), pick(g, "", "", "work")
	p.graphOnly = !g.chance(4) // which takes it through the stages for large libraries
	return p
}

func (g *generator) libraryLoop(depth int) string {
	head, step := pick(g, g.plain, g.counting, g.walking)(fmt.Sprint("i", depth))
	var body []string
	for range pick(g, 0, 1, 1, 1, 2) {
		body = append(body, g.noise(depth))
	}
	body = slices.Insert(body, pick(g, 0, len(body), len(body)), step)
	return "{\n" + g.vary(head) + " {\n" + g.vary(strings.Join(body, "\n")) + "\n}\n}"
}

// plain returns the head and the step of a loop that ends, unless the noise spoils it. local is a name for it to use.
func (g *generator) plain(local string) (head, step string) {
	counter := pick(g, local, local, "c->pos", "(*out)", "left", "level")
	return g.vary("int "+local+" = 0;\nwhile ($X < «n|n|c->end|limit|3»)", "$X", counter), g.vary("«$X++|$X++|advance(&$X)»;", "$X", counter)
}

// counting returns the same for any loop that moves a counter to a bound.
func (g *generator) counting(local string) (head, step string) {
	counter, start := g.vary("«c->pos|c->pos|(*out)|(*out)|left|level|list->value»"), "«||$X = 0;|$X = n;»"
	steps := "«$X++|$X++|$X++|$X += 2|$X = after($X)|$X += «n|limit|*other|*bytes|1 + *bytes»|advance(&$X)»;"
	if g.chance(2) {
		counter, start = local, "int $X = «0|0|n|*out»;"
		if g.chance(2) {
			start, steps = "«unsigned char|unsigned char|signed char|unsigned|unsigned short|word» $X = «0|0|n»;", strings.Replace(steps, "|advance(&$X)", "", 1)
		}
	}
	test := "$X «<|<|<|<=|!=» «n|n|c->end|c->end|*other|limit|level|3|*bytes|(unsigned char)n»"
	if g.chance(4) {
		test, steps = "$X «> 0|> 0|>= 0|!= 0|> *other|>= n»", "$X«--|--| -= 2| /= 2| >>= 1| -= n| &= $X - 1»;"
	}
	return g.vary(start+"\nwhile ("+test+")", "$X", counter), g.vary(steps, "$X", counter)
}

// walking returns the same for a loop over a buffer or a list, or one whose helper moves it on.
func (g *generator) walking(string) (head, step string) {
	loop := pick(g,
		[2]string{"while (c->at «<|<|!=» c->stop)", "«c->at++|c->at++|c->at += *c->at|*c->at++ = 0|next(c)|if (*c->at) c->at++»;"},
		[2]string{"while (next(c) «>=|>|!=» 0)", "«||if (*out == 1) c->at--;»"},
		[2]string{"while (take(c) «>=|>|!=» 0)", "«||undo(c);»"},
		[2]string{"while (c->pos < c->end)", "«take(c);|take(c); take(c); undo(c);|if (take(c) == 1) undo(c);»"},
		[2]string{"int used = 0;\nwhile (n > 0 && parse(bytes, &used))", "n -= used;"},
		[2]string{"while (n > 0 && parse(bytes, out))", "n -= *out;"},
		[2]string{"unsigned char *s = bytes;\nwhile (*s«| && n > 0| != 1»)", "«s++|s++|s += *s & 1|n--|*s -= 1»;"},
		[2]string{"struct node *e = list;\nwhile (e«|| && e->next| && n-- > 0| && e->value»)", "«|||e->value = 0;»e = e->next;"},
		[2]string{"struct node *e = list->next;\nwhile (e && e != list)", "e = e->next;"},
		[2]string{"struct node *e = list, *back = 0;\nwhile (e)", "struct node *rest = e->next; e->next = «back|0|list»; back = e; e = rest;"},
		[2]string{"while (list->next)", "list->next = list->next->next;"},
		[2]string{"int low = 0, high = «n|c->end»;\nwhile (low «<|<=» high)", "int middle = (low + high) / 2; if (middle < *other) low = middle«| + 1| + 1»; else high = middle«| - 1»;"},
	)
	return loop[0], loop[1]
}

// noise returns a statement that may or may not spoil the loop around it.
func (g *generator) noise(depth int) string {
	if depth == 0 && g.chance(7) {
		return g.libraryLoop(1)
	}
	return pick(g, "*other = «0|1|n»;", "*out = «0|4»;", "«--|++»*other;", "*bytes = «0|3»;", "c->«pos|end» = «0|4»;", "list->value = 0;", "«level|left» = «0|2»;",
		"cb();", "cb();", "act();", "put(«c|out|other»);", "reset();", "*c = (struct cursor){0, 2, c->at, c->stop};", "__builtin_memset(other, 0, «1|sizeof *other»);",
		"if («*bytes|*other|n» == «0|1») «continue|break|return»;")
}
