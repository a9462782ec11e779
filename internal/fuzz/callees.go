package fuzz

import "strings"

// The entries here leave their work to static helpers, which take a cursor and a limit or free a field:
//
//	if (skip(s, &at, max)) sum += s[at - 1];          drop(r); sum += r->count;
//
// They belong to the family of contracts (accesses.go), and are judged in the same way.

// ballast is code that hardly a run executes, since it takes a 77. A helper with some() is too large
// to count as tiny, and an entry with most() is too large to inline, so that its calls go by contract.
var ballast = "static void some(void) { char c[2]; " + strings.Repeat("*(volatile char *)c = 0; ", 64) + "}\n" +
	"static void more(void) { " + strings.Repeat("some(); ", 10) + "}\n" +
	"static void most(void) { " + strings.Repeat("more(); ", 10) + "}\n"

// scanners are the helpers that move a cursor, each with the start of its calls.
var scanners = [][2]string{
	{"skip(", `static int skip(const char *s, pos *at, pos max) { $BALLAST pos i = *at;
while (i «<|<|<|<=» max && s[i] «==|!=» 1) {
i«++|++|++| += 2»;
}
«if (i == *at) return 0;|if (i == *at) return 0;|» *at = i«||| + 1»; return 1; }`},
	{
		"take(",
		"static int take(const char *s, pos *at, pos max) { $BALLAST if (*at «>=|>=|>|==» max) return 0; return s[«(*at)++|(*at)++|++*at»] «+ 1|!= 2»; }",
	},
	{
		"put(",
		"static int put(char *s, pos *at, pos max) { $BALLAST if (*at «>=|>=|>» max) return 0; s[*at] = 9; «|s[*at] = 8;» ++*at; return 1; }",
	},
	{"find(", `static int find(const char *s, pos max, pos *at, pos *length) { $BALLAST if (max < «1|2|2») return 0;
*at = «0|1|s[0] & 1»; *length = max«| - 1| - *at| - *at»; return 1; }`},
	{
		"peek(",
		"static int peek(struct text *t, pos *at) { $BALLAST «|if (!t) return 0;|if (!t) return 0; if (!at) return 0;» return *at < t->size ? t->data[«*at|(*at)++»] : 0; }",
	},
}

// scans are the statements of an entry. $S is a text, $M its limit and $A a cursor.
var scans = []string{
	"«skip|take|put»($S, $A, $M);",
	"if («skip|take|put»($S, $A, $M)) sum += $S[«at - 1|at - 1|at|*p - 1»];",
	"while (at < $M && «skip|take|put»($S, $A, $M)) {\n«sum++|sum += $S[at - 1]|sum += $S[at]|at--»;\n}",
	"if (find($S, $M, $A, «&length|&length|&at|p»)) sum += $S[«at|at + length - 1|at + length|length - 1»];",
	"if (find($S, $M, &at, &length)) «skip|take|put»($S + at, «&zero|&zero|&at», length«|| + 1»);",
	"sum += peek(«t|t|&own|max ? t : 0», $A);",
	"«if (at < $M) sum += $S[at]|at = *p|at++|*p = at|t->size = max|t->data = s|if (max < 1) return 0»;",
}

func (g *generator) scanning() string {
	source := pick(g, [2]string{"s", "max"}, [2]string{"s", "max"}, [2]string{"t->data", "t->size"}, [2]string{"local", "«4|4|5|max»"})
	body := strings.NewReplacer("$S", source[0], "$M", source[1], "$A", "«&at|&at|&at|p|&t->size»").Replace(g.some(scans))
	body = g.vary(body)
	return g.vary(ballast+"typedef «word|word|unsigned|int» pos; struct text { char *data; pos size; };\n"+usedBy(body, scanners)+
		"int work(char *s, pos max, pos *p, struct text *t, int n) {\n"+
		"int sum = 0; pos at = 0, length = 0, zero = 0; char local[4] = {1, 1, 1, 1}; struct text own = {local, «4|4|5»};\n"+
		"«if (n == 77) most();|if (n == 77) most();|»\n"+body+"\nreturn sum;\n}", "$BALLAST", "if (nondet_int() == 77) some();")
}

// droppers are the helpers of an entry that frees.
var droppers = [][2]string{
	{
		"drop(",
		"static void drop(struct record *r) { «|if (!r) return;» free(r->key); «r->key = 0;|r->key = 0;|free(r->value);|free(r);|» }",
	},
	{
		"touch(",
		"static void touch(struct record *r) { if (nondet_int() == 77) some(); «r->count++|if (r->key) *r->key = 1|*r->value = 1»; }",
	},
}

// frees are its statements. $R is a record, and $B a block.
var frees = []string{
	"«||if (n > 0) |if (n < 1) |if (n < 2) »free(«$B|$B|$B|$R|$B + 1»);",
	"free(«r->key|r->value|s»); «r->key|r->value|s» = «0|0|malloc(2)»;",
	"«|if (n) |if ($R) »«drop|touch»($R);",
	"«|if (n < 1) »«sum += $R->count|*$B = 0|if (s) *s = 0|r->value = $B|s = $B|other = r|r = r->peer»;",
	"{ char *fresh = malloc(2); «|r->key = fresh;|s = fresh;» «free(fresh);|if (n) free(fresh);|» «|if (!n && fresh) *fresh = 0;» }",
	"for (int i = 0; i < n && i < «1|2»; i++) {\n«free($B)|free(s); s = 0|free(s); s = malloc(1)|drop($R)»;\n}",
}

func (g *generator) freeing() string {
	body := strings.NewReplacer("$R", "«r|r|other|r->peer»", "$B", "«r->key|r->key|r->value|other->key|s»").Replace(g.some(frees))
	body = g.vary(body)
	return g.vary(ballast +
		"void *malloc(__SIZE_TYPE__), free(void *); struct record { char *key, *value; int count; struct record *peer; };\n" +
		usedBy(body, droppers) + "int work(struct record *r, struct record *other, char *s, int n) {\n" +
		"int sum = 0;\n«if (n == 77) most();||»\n" + body + "\nreturn sum;\n}")
}

// some returns one to three of some statements.
func (g *generator) some(statements []string) string {
	var chosen []string
	for range 1 + g.IntN(3) {
		chosen = append(chosen, pick(g, statements...))
	}
	return strings.Join(chosen, "\n")
}

// usedBy returns the helpers that a text calls.
func usedBy(text string, helpers [][2]string) string {
	var used strings.Builder
	for _, h := range helpers {
		used.WriteString(when(strings.Contains(text, h[0]), h[1]+"\n"))
	}
	return used.String()
}
