package fuzz

// The libraries here keep an index in a static variable, mostly within its array. The driver makes a few calls
// in any order, which is enough to come to each value, since the array is tiny.

const limitsLibrary = `static char ring[3];
static $TYPE at = «0|0|1|2»;
static void place(int to) { at = to; }
void step(int n, void (*cb)(void)) {
$STEP
}
void other(int n) {
$OTHER
}
char look(void) {
«|||while (at «> 2|< 0|== 3») {
}»
return ring[at];
}`

const limitsStep = "«at = (at + «1|2») % «3|3|4»;|if (++at «==|>=|>» «3|3|2») at = 0;|if (at++ == «2|2|3») at = 0;|" +
	"if (at < «2|2|3») at++;|at += «1|2»; «|cb();»\nif (at «==|>=» 3) at «= 0|-= 3»;|at = at == 2 ? 0 : at + 1;|" +
	"$TYPE old = at; «|at = 2;|cb();»\nif (old < 2) at = «old|at» + 1;|for (int k = 0; k < «2|3»; k++) {\nat = k;\n}»"

const limitsOther = "«if (at «> 0|>= 0|!= 1») at--;|place(«0|2|3|n & 1|n & 3|n % 3»);|if (n) place(1); else place(«2|-1»);|at = 2 - at;|at = 0;»"

const limitsDriver = `static void back(void) { if (nondet_int()) look(); else other(1); }
int main(void) {
for (int k = 0; k < 5; k++) { if (nondet_int() % 3) step(k, back); else other(nondet_int()); look(); }
}`

func (g *generator) limits() *Program {
	text := g.vary(limitsLibrary, "$STEP", g.vary(limitsStep), "$OTHER", g.vary(limitsOther))
	p := g.open(g.vary(text, "$TYPE", pick(g, "int", "int", "unsigned", "unsigned char", "signed char")), limitsDriver)
	p.Semantics.AssumeMemorySafe = g.chance(4)
	return p
}
