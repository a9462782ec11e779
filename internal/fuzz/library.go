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
	libraryTypes = `struct cursor { int slots[2], pos, end; unsigned char *at, *stop; }; struct node { int value; struct node *next; };
struct twin { int slots[2], pos, last; };
static int left, limit = 3; int level; void act(void), put(void *), free(void *); int fetch(void *, int), all_reach(void *);`
	parameters = "struct cursor *c, int *out, int *other, unsigned char *bytes, struct node *list, int n, void (*cb)(void)"
)

// helpers are functions that a library has if it uses them.
var helpers = [][2]string{
	{"advance(", "static void advance(int *p) { «++*p|*p += 2|if (*p < 100) ++*p|if (*p != 2) ++*p»; }"},
	{"after(", "static int after(int k) { return «k + 1|k + 1|k < 2 ? k + 1 : k|(k + 1) & 3|k + limit»; }"},
	{
		"take(",
		"static int take(struct cursor *c) { «|if (c->pos >= c->end) return -1;|if (c->pos == c->end) return 0;» return «c->pos++ & 7|c->pos++ & 7|(c->pos += 2) & 7»; }",
	},
	{"next(", "static int next(struct cursor *c) { return c->at «<|!=» c->stop ? *c->at++ : «-1|0»; }"},
	{"undo(", "static void undo(struct cursor *c) { «c->pos--|if (c->pos > 1) c->pos--|c->end = c->end»; }"},
	{"parse(", "static int parse(const unsigned char *s, int *used) { *used = «1|1 + (*s & 1)|*s»; return «*s|*used > 0|1»; }"},
	{
		"bulky(",
		"static void bulky(int *p, int k) { int s = k; " + strings.Repeat("s ^= s >> 1 & k; ", 60) +
			"«*p = s & 1|p[k & 1] = 0|if (k == 1) --*p|left = 0|level = 0|» ; }",
	},
	{"relay(", "static void relay(int *p, int k) { if (k > 0) relay(«p|p|&level», k - 1); else «*p = 0|--*p|++*p|left = 0»; }"},
	{"table[", "static «const|const|» unsigned char table[4] = {1, «2|2|0», «3|1», «1|1|0»};"},
}

// libraryDriver sets the scene and makes the calls. nondet_which yields a number that is not negative, and
// nondet_liberties what the driver may do (conditions.go).
const libraryDriver = `int nondet_which(void), nondet_liberties(void); void *malloc(__SIZE_TYPE__);
enum { OVERLAPS = 1, MEDDLES = 2, CIRCLES = 4, STOPS = 8, BOASTS = 16 };
static struct cursor cursor, second; static struct node *nodes[4]; static int cells[2], may, *victim, value; static unsigned char buffer[8], spare[8];
static int *somewhere(void) { int *all[] = {cells, cells + 1, &cursor.pos, &cursor.end, &level, &nodes[0]->value}; return all[nondet_which() % 6]; }
static struct node *after_node(int k) { return may & CIRCLES && may & STOPS ? nodes[nondet_which() % 4] : nodes[may & STOPS ? k + 1 : (k + 1) % 3]; }
void act(void) { if (may & MEDDLES) *victim = value; }
void put(void *p) { if (may & MEDDLES) *(int *)p = value; }
int fetch(void *p, int most) { return may & BOASTS || value < most ? value : most; }
int all_reach(void *end) {
  for (int k = 0, steps = 0; k < 3; k++, steps = 0)
    for (struct node *e = nodes[k]->next; e != end; e = e->next) if (!e || ++steps > 3) return 0;
  return 1;
}
int main(void) {
  may = nondet_liberties();
  for (int k = 0; k < 3; k++) nodes[k] = malloc(sizeof(struct node));
  int *out = &second.pos, *other = cells; unsigned char *bytes = spare;
  if (may & OVERLAPS) {
    out = somewhere(), other = nondet_which() % 3 ? somewhere() : out;
    bytes = nondet_which() % 2 ? buffer : (unsigned char *)(nondet_which() % 2 ? out : somewhere());
  }
  void (*callbacks[])(void) = {act, act, may & MEDDLES ? reset : act};
  victim = nondet_which() % 2 ? out : somewhere(), value = nondet_int();
  for (int k = 0; k < 3; k++) *nodes[k] = (struct node){nondet_int(), after_node(k)}, spare[k] = buffer[k] = nondet_int();
  cursor = (struct cursor){{0}, nondet_int(), nondet_int(), buffer, buffer + nondet_which() % 8};
  second.pos = cells[0] = nondet_int(), cells[1] = nondet_int(), level = nondet_int();
  if (nondet_which() % 2) set(nondet_int());
  work(&cursor, out, other, bytes, nodes[0], nondet_int(), callbacks[nondet_which() % 3]);
}`

func (g *generator) library() *Program {
	body := pick(g, g.direct, g.direct, g.direct, g.direct, g.direct, g.direct, g.called, g.recursive, g.irreducible)()
	p := g.open(g.vary(libraryTypes+"\n"+usedBy(body, helpers)+`void reset(void) { «left = 0|left = 3|limit++|level = 0|» ; }
		«|||__attribute__((used)) static »void set(int k) { «limit = k|left = k|»; }
		`+body), libraryDriver)
	p.Semantics.AssumeMemorySafe, p.Entry = !g.chance(6), pick(g, "", "", "work")
	p.graphOnly, p.partsOnly = g.chance(2), !g.chance(5)
	return p
}

// direct returns the function that the driver calls, with the loop in it.
func (g *generator) direct() string {
	return "void work(" + parameters + ") {\n" + g.libraryLoop(0) + "\n}"
}

// called puts the loop in a static function, whose callers may give it what it needs.
func (g *generator) called() string {
	const call = "inner(c, «out|out|&own|&own|&c->pos|&left», «other|&more|&more|&own|&left|&limit», bytes, list, «n|1|2|0|-1|n & 3|(n & 3) + 1», «cb|act|reset»);"
	return "static void inner(" + parameters + ") {\n" + g.libraryLoop(0) +
		"\n}\nvoid work(" + parameters + ") {\nint own = 0, more = 2;\n" +
		"«||if (n <= 0) return;|limit = 2;»\n" + call + "\n«|" + call + "»\n}"
}

// recursive returns a function that calls itself in place of a loop. Its state is mostly in memory.
func (g *generator) recursive() string {
	const again = "work(c, out, other, bytes, list, n, cb);"
	way := pick(g,
		[2]string{"c->pos «>=|>=|==» c->end", "c->pos++;"},
		[2]string{"*out «<=|<=|==» 0", "«--*out|*out -= n|*out /= 2»;"},
		[2]string{"left > «3|limit|n»", "«left++|advance(&left)»;"},
		[2]string{"n <= 0", "n «-= 1|-= *other|-= limit|/= 2»;"},
		[2]string{"!list", "list = list->next;"},
		[2]string{"take(c) < 0", ""},
	)
	return "void work(" + parameters + ") {\nif (" + way[0] + ") return;\n" +
		when(g.chance(2), g.spoiler()) + "\n" + way[1] + "\n" + again +
		"\n«||" + g.spoiler() + "\n" + again + "»\n}"
}

// irreducible returns a loop that can also be entered in the middle.
func (g *generator) irreducible() string {
	head, step := pick(g, g.plain, g.counting)("i0")
	start, test, _ := strings.Cut(head, "\n")
	parts := []string{step, when(g.chance(2), g.spoiler())}
	first := g.IntN(2)
	return "void work(" + parameters + ") {\n" + start + "\nif (*bytes & 1) goto inside;\n" +
		test + " {\n" + parts[first] + "\ninside:;\n" + parts[1-first] + "\n}\n}"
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
	return g.vary("int "+local+" = 0;\nwhile ($X < «n|n|c->end|limit|3»)", "$X", counter),
		g.vary("«$X++|$X++|advance(&$X)»;", "$X", counter)
}

// counting returns the same for any loop that moves a counter to a bound.
func (g *generator) counting(local string) (head, step string) {
	counter, start := g.vary("«c->pos|c->pos|(*out)|(*out)|left|level|list->value»"), "«||$X = 0;|$X = n;»"
	steps := "«$X++|$X++|$X++|$X += 2|$X = after($X)|$X += «n|n|limit|*other|*bytes|1 + *bytes|table[$X & 3]|table[«0|1»]|fetch(bytes, n)»|advance(&$X)»;"
	if g.chance(2) {
		counter, start = local, "int $X = «0|0|n|*out»;"
		if g.chance(2) {
			start = "«unsigned char|unsigned char|signed char|unsigned|unsigned short|word» $X = «0|0|n»;"
			steps = strings.Replace(steps, "|advance(&$X)", "", 1)
		}
	}
	test := "$X «<|<|<|<=|!=» «n|n|c->end|c->end|*other|limit|level|3|*bytes|(unsigned char)n»"
	if g.chance(4) {
		test, steps = "$X «> 0|> 0|>= 0|!= 0|> *other|>= n»", "$X«--|--| -= 2| /= 2| >>= 1| -= n| /= n| %= n| &= $X - 1»;"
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
		[2]string{"struct node *e = list->next;\nwhile («e && |»e != list)", "e = e->next;"},
		[2]string{
			"struct node *e = list, *back = 0;\nwhile (e)",
			"struct node *rest = e->next; e->next = «back|0|list»; back = e; e = rest;",
		},
		[2]string{
			"struct node *e = list;\nwhile (e)",
			"struct node *rest = e->next; «free(e)|free(e)|if (rest && e->value == 1) rest->next = e|if (rest) e->next = rest->next»; e = rest;",
		},
		[2]string{
			"struct node **link = &list;\nwhile (*link)",
			"if ((*link)->value «==|>» 1) *link = «(*link)->next|(*link)->next|list»; else link = &(*link)->next;",
		},
		[2]string{
			"struct node *e = list;\nwhile (e && e->next)",
			"struct node *moved = e->next; «e->next = moved->next; moved->next = list; list = moved|moved->next = «e|list|0»; e = moved|*e = *moved»;",
		},
		[2]string{"unsigned rest = n;\nwhile (rest «> 0|!= 0»)", "int got = fetch(bytes, rest); if (got «<=|<=|<» 0) break; rest -= got;"},
		[2]string{"int k = 0, kept = «c->end|*out|level|limit»;\nwhile (k < kept)", "k++; «c->end|*out|level|limit» += 2;"},
		[2]string{"int k = 0;\nwhile (k < 4)", "«c->slots[0] = 8 / n|c->slots[0] = 8 % n|»; if (n «<|<|<=» 0) break; k += n;"},
		[2]string{"int k = *bytes & 3;\nwhile (k«| != 1| < 3»)", "k = table[k & 3]«| - 1»;"},
		[2]string{"while (list->next)", "list->next = list->next->next;"},
		[2]string{
			"int low = 0, high = «n|c->end»;\nwhile (low «<|<=» high)",
			"int middle = (low + high) / 2; if (middle < *other) low = middle«| + 1| + 1»; else high = middle«| - 1»;",
		},
	)
	return loop[0], loop[1]
}

// noise returns a statement that may or may not spoil the loop around it.
func (g *generator) noise(depth int) string {
	if depth == 0 && g.chance(7) {
		return g.libraryLoop(1)
	} else if g.chance(12) {
		return "for (int j = 0; j < «2|n»; j++) {\n«c->pos|*out|left|level|n»« = j|--|++»;\n}"
	} else if g.chance(10) {
		return "if («*bytes|*other|n» == «0|1») «continue|break|return»;"
	}
	return g.spoiler()
}

// spoiler returns a statement that writes something, which a loop may depend on.
func (g *generator) spoiler() string {
	return pick(g, "*other = «0|1|n»;", "*out = «0|4»;", "«--|++»*other;", "*bytes = «0|3»;",
		"c->«pos|end» = «0|4»;", "list->value = 0;", "«level|left» = «0|2»;",
		"cb();", "cb();", "act();", "put(«c|out|other»);", "reset();", "*c = (struct cursor){{0}, 0, 2, c->at, c->stop};",
		"__builtin_memset(other, 0, «1|sizeof *other»);",
		"c->slots[«n & 1|n & 3|*bytes & 3|c->pos & 1»] = 0;", "((int *)c)[«1|2|3|n & 3»] = «0|4»;",
		"«*(struct twin *)c = (struct twin){{0}, 1, 2}|((struct twin *)c)->«pos|last» = «0|4»»;",
		"__builtin_memset(«c|c->slots|&c->slots[1]», 0, «4|8|9|12|n & 15»);",
		"__builtin_mem«cpy|move»(«&c->pos|&c->end|out|c->slots», «other|&n|&limit», «1|4»);",
		"bulky(«other|out|&c->pos|c->slots + 1», n);", "relay(«other|out|&c->end|&left», n & 1);", "if (c->at < c->stop) *c->at = «0|1»;")
}
