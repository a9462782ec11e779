package fuzz

import (
	"runtime"
	"strings"
)

// The programs here rely on the machine or on the C library. The interpreter has the prover's idea of
// both, so gcc runs them (native.go). A run that ends must be short: a long one counts as endless.

var addressRoutes = []route{
	{outside: "static «volatile|volatile|» word port;", setup: "port = (word)&$T;", trigger: "*(int *)port = nondet_int();"},
	{
		outside: "static volatile struct { int ready; word to; } port;",
		setup:   "port.to = (word)&$T;",
		trigger: "*(int *)port.to = nondet_int();",
	},
	{
		setup:   "word masked = (word)&$T ^ «1|85|~0ul»; masked = ~masked;",
		trigger: "*(int *)(~masked ^ (~masked ^ (word)&$T)) = nondet_int();",
	},
	{setup: "word high = (word)&$T >> 16, low = (word)&$T & 65535;", trigger: "*(int *)(high * 65536 + low) = nondet_int();"},
	{
		setup:   "union { int *p; unsigned char b[8]; } from = {&$T}, to; for (int k = 0; k < 8; k++) to.b[k] = from.b[k];",
		trigger: "*to.p = nondet_int();",
	},
	{outside: "void poke(word);", trigger: "poke(«(word)&$T + 4|((word)&$T / 4 + 1) * 4|-(-4 - (word)&$T)»);", hidden: pokes},
	{
		global:  true,
		outside: "«static |const |»word port = «(word)&$T + 4|(word)(&$T + 1)|4 + (word)&$T»; void poke(word);",
		trigger: "poke(port);",
		hidden:  pokes,
	},
	{global: true, outside: "word port[] = {0, (word)&$T + 4};", act: "*(int *)(port[1] - 4) = nondet_int();"},
	{
		global:  true,
		outside: setter + "static word port = (word)set + 1; void poke(word);",
		trigger: "poke(port);",
		hidden:  "void poke(word w) { ((void (*)(void))(w - 1))(); }",
	},
}

const pokes = "void poke(word w) { *(int *)(w - 4) = nondet_int(); }"

func (g *generator) addresses() *Program {
	if g.chance(5) {
		return g.opaque()
	} else if !g.chance(3) {
		return g.along(pick(g, addressRoutes...))
	}
	// A stride comes back to the start within 8 steps, and no address is near one of its multiples.
	loop := pick(g,
		"while (p «>=|>» a) {\np «-=|-=|+=» $STRIDE;\n}",
		"while (p «<|<=» a + 16) {\np += $STRIDE;\n}",
		"while (p != a + «8|4») {\np += $STRIDE;\n}",
		"p «+=|-=» $STRIDE; p += $STRIDE; p += $STRIDE; p += $STRIDE;\nwhile (p «==|!=|>» a + 8) {\n}",
		"p -= $STRIDE;\nwhile («p > a|p < a|(long)p < (long)a|p - a > 16») {\n}",
	)
	return g.open(g.vary("int main(void) {\n«|static »char room[16]; word a = (word)room, p = «a + 8|(word)(room + 8)»;\n"+
		loop+"\nreturn 0;\n}",
		"$STRIDE", g.vary("(1ul << «61|62|62|63»)")), "")
}

// opaque returns a program with a construct that is not modelled, which may keep it from ending.
func (g *generator) opaque() *Program {
	jump := map[string]string{"amd64": "jmp", "arm64": "b"}[runtime.GOARCH]
	body := pick(g, "while («1|n < 3|n >= 0») {\n«__sync_fetch_and_add(&n, 0)|pthread_self()|raise(0)»;\n}",
		`__asm__ volatile("«|nop;|nop\n»«1:|1: |1:\t|1:nop;|2:1:»`+jump+` 1b");`)
	return g.open(g.vary("unsigned long pthread_self(void); int raise(int);\nint main(void) {\nint n = 0;\n"+body+"\nreturn 0;\n}"), "")
}

// modelUses are bodies of main, each behind the header that it needs. n is an input from 0 to 3.
var modelUses = [][2]string{
	{
		"stdlib",
		"char *p = malloc(4), *q = realloc(p, «0|0|n|8»);\n«if (!q) free(p); else free(q);|free(q);|if (q) p[0] = 1;|while (!q) {\n}|if (n) q[n - 1] = 0;»",
	},
	{
		"stdlib",
		"char *p = calloc(«(size_t)-1|(size_t)1 << 63|((size_t)1 << 63) + 1|2», «2|2|4|n * 2»);\n«p[0] = 1;|if (p) p[1] = 1;|while (!p) {\n}»",
	},
	{"stdlib", "int *p = «calloc(2, sizeof *p)|realloc(0, 8)|aligned_alloc(8, 8)»;\np[«1|n»] = 0;\nfree(p);\n«||free(p);|n = *p;»"},
	{"ctype", "n = «isdigit|isalpha|isspace|isupper|isalnum|isprint»(«n * 700000000|-n * 700000000|n|n - 1|(unsigned char)(n * 99)»);"},
	{
		"ctype",
		"int c = «'0'|'a'|'A'|' '|127|-1|255» «+|-» !n;\nwhile («isdigit|isalpha|isspace|ispunct|iscntrl|isxdigit|isgraph|isblank»(c < -1 ? 0 : c & 255) «== 0|!= 0|> 1») {\n}",
	},
	{"ctype", "int c = «'@'|'Y'|'`'|'y'|200» + n;\nwhile («tolower|toupper»(c) «==|!=» c) {\n}"},
	{
		"stdio",
		"FILE *f = «fopen(\"\", \"r\")|fopen(\"\", \"r\")|fmemopen(\"ab\", 2, \"r\")»; char s[4];\n«|if (!f) return 0;»\n«fgetc(f)|getc(f)|fgets(s, 4, f)|fread(s, 1, 2, f)|fputc(1, f)|fputs(\"ab\", f)|fprintf(f, \"%d\", n)»;\n«|fclose(f);|fclose(f); fclose(f);»",
	},
	{
		"stdio",
		"char *text; size_t size; FILE *f = open_memstream(&text, &size);\nif (!f) return 0;\nsize = 0;\n$PRINT;\n«fflush(f)|fflush(0), fflush(f)|fclose(f)»;\nwhile (size) {\n}",
	},
	{
		"stdio",
		"static char s[8]; FILE *f = fmemopen(s, 8, \"w\");\nif (!f) return 0;\n«|setbuf(f, 0);»\ns[0] = 0;\n$PRINT;\n«|fflush(f);»\nwhile (s[0]) {\n}",
	},
	{
		"stdio",
		"char s[4] = \"zzz\"; FILE *f = fmemopen(\"a\\nb\", 3, \"r\");\nif (!f) return 0;\nn = «!fgets(s, n + 1, f)|fread(s, 1, n, f)|fgetc(f)»;\nwhile («s[0] == 'a'|!s[0]|s[3]|n > 3|n < 0») {\n}",
	},
	{
		"stdio",
		"char s[4] = \"\"; int k = 0;\nn = «snprintf(s, «4|n|6», \"%d\", n * 4000)|sscanf(\"12 a\", \"«%d|%*d%n|%*d %d»\", &k)|sprintf(s, \"%d\", n * 400)»;\nwhile («n > 3|k|n == 0|s[2]») {\n}",
	},
	{"string", "$TEXT\nwhile («strlen(s)|strnlen(s, n)|strspn(s, t)|strcspn(s, t)» «==|>|<» «0|1|2») {\n}"},
	{"string", "$TEXT\nwhile («strcmp(s, t)|strncmp(s, t, n)|memcmp(s, t, n)» «==|>|<» 0) {\n}"},
	{
		"string",
		"$TEXT\nchar *p = s;\nwhile (p && (p = «strchr(p, «'a'|0|353»)|strrchr(p, 'a')|strstr(p, t)|strpbrk(p, t)|memchr(p, 'a', 1)|strtok(p, t)»)) {\n«|p++;|if (!*p++) break;»\n}",
	},
	{
		"string",
		"$TEXT\nchar to[«3|4|6»] = \"x\";\n«strcpy(to, s)|strcat(to, s)|strncpy(to, s, n + 1)|strncat(to, s, n)|memcpy(to, s, n + 1)|memset(to, 256, n + 1)»;\n«|n = strlen(to);|while (to[2]) {\n}»",
	},
	{
		"stdlib",
		"char *end, s[] = \"«12|-3x| +|0x|»\";\nlong v = «strtol|strtoul»(s, &end, «0|10|16»);\nwhile («end == s|*end|v < 0|end > s + 3») {\n}",
	},
}

func (g *generator) models() *Program {
	use, isExact := pick(g, modelUses...), g.chance(16)
	if isExact { // the number ends before the array does
		use = [2]string{"stdlib", "char s[3] = {'1', «'2'|' '», «'x'|','|0»};\n«strtol(s, 0, 10)|strtoul(s, 0, 10)|strtoll(s, 0, 8)»;"}
	}
	body := strings.NewReplacer(
		"$PRINT", `«fputs("ab", f)|fputc('a', f)|putc('a', f)|fprintf(f, "%d", n)|fwrite("ab", 1, 2, f)»`,
		"$TEXT", `char s[4] = {«'a'|n|-1|0», «'a'|'b'|0», «'b'|0», «0|0|0|'a'»}, t[] = "«a|ab|b|\377|»";`).Replace(use[1])
	p := g.open(g.vary("#include <"+use[0]+".h>\nint main(void) {\nint n = nondet_int() & 3;\n"+body+"\nreturn 0;\n}"), "")
	p.isSafe, p.Semantics.AssumeMemorySafe = isExact, g.chance(5)
	return p
}
