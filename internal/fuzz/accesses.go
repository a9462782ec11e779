package fuzz

import (
	"strings"

	"halts/llvm"
)

// The functions here are a few statements that use their arguments, each nearly as an author would. Most
// are safe under some contract, and a statement may spoil what the next relies on. They have no driver.

const accessTypes = `struct box { int pos, len, slots[4]; char *data; struct box *peer; }; struct node { int value; struct node *next; };
int level, table[4], *shared; void act(void), *malloc(__SIZE_TYPE__), *memset(void *, int, __SIZE_TYPE__), *memcpy(void *, const void *, __SIZE_TYPE__);
static int *pass(int *p) { int own = 0; return «p|p|p|p + 1|p ? p : &own»; }
static int first(int *p) { return *p; } static int second(int *p) { return «p[1]|p[1] = 0|p ? 1 : 0|8 / *p»; }
static int (*const ways[])(int *) = {first, second, «first|second|0»};`

// accesses are statements. $N is a number, $P a pointer to int, and $S one to char.
var accesses = []string{
	"«|if ($P) |if ($N) »«*$P = $N|sum += *$P|$P[«1|-1|$N»] = 0»;",
	"if («!p|!b|!s|n < 0|n < 1|n > 3|b->pos >= b->len|b->pos < 0|p == q») return 0;",
	"sum += 8 «/|%» «$N|$N|($N - 1)»;",
	"«|if ($N >= 0) |if ($N < 4) »«table|b->slots|local»[«$N|$N|$N & «3|7»|$N % 4|$N + 1»] = «0|9|$N»;",
	"«b->pos++|b->len = $N|level = $N|n--|b->data = s|b->data++|p = q|shared = p|*s = 1|act()|if (cb) cb()|cb()|b = b->peer|*b = *b->peer»;",
	"for (int i = «0|0|1»; i «<|<|<=» $N; i++) {\n«$P[i] = 0|sum += $P[i]|$S[i] = 1|sum += $S[i«| + 1| - 1»]|b->slots[i] = 7|$P[i] = $S[i]»;\n}",
	"for (int i = 0; s[i]; i «+= 1|+= 1|+= 2») {\n«sum++|t[i] = s[i]|*t = 1|*$P = -1|s[i] = 1|sum += s[i + «1|2»]|sum += t[i]»;\n}",
	"for (char *at = s; at «<|<|!=|<=» t; at «+= 1|+= 1|+= 2») {\n«sum += *at|*at = 0|sum += at[1]»;\n}",
	"if (b->pos «<|<|<=» b->len) «sum += b->data[b->pos«|++»]|b->data[b->pos«|++»] = 1»;",
	"«memset($S, 1|memset($P, 0|memset(b->slots, 1|memset(local, 0|memcpy($S, $S|memcpy(local, $P», «$N|$N|4|$N * 4»);",
	"for (struct node *e = list; e«|| && e->next»; e = e->next) {\n«sum += e->value|e->value = 0|*$P = 1|sum += e->next->value|list->next = «0|e->next|(struct node *)p»»;\n}",
	"{ int *r = $N ? $P : «$P|local|0»; «*r = 0|sum += r[«0|1»]|if (r) *r = 1»; }",
	"{ int *r = malloc(«4|8|4 * n»); «|if (r) »r[«0|1|n - 1»] = 0; «|p = r;» }",
	"«|if (ways[u % 3]) »sum += «ways[u % 3]|ways[$N & 1]|($N ? first : second)»($P);",
	"{ int inner = 0; «p = &inner|*p = inner|shared = &inner»; }",
}

func (g *generator) contracts() *Program {
	p := g.open(pick(g, g.accessing, g.accessing, g.scanning, g.freeing)(), "")
	p.Semantics = llvm.Semantics{Ints: pick(g, llvm.IntsC, llvm.IntsC, llvm.IntsWrap, llvm.IntsMath), MallocMayFail: g.chance(4)}
	p.hasNoDriver, p.partsOnly = true, !g.chance(3)
	return p
}

func (g *generator) accessing() string {
	holes := strings.NewReplacer("$N", "«n|n|n|u|b->pos|b->len|level|*q»", "$P", "«p|p|p|q|shared|pass(p)»", "$S", "«s|t|b->data»")
	body := holes.Replace(g.some(accesses))
	return g.vary(accessTypes +
		"\nint work(struct box *b, int *p, int *q, char *s, char *t, struct node *list, int n, unsigned u, void (*cb)(void)) {\n" +
		"int sum = 0, local[4] = {0};\n" + body + "\nreturn sum;\n}")
}
