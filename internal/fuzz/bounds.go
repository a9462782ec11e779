package fuzz

import "strings"

// The programs here have loops and recursions whose counts are small, so that the runs reach each bound,
// and one that is too low by a single round is passed. The limit comes from a mask, a test or a caller.

const boundsProgram = `int table[«5|8»], limit;
$RECURSION
int work($TYPE n, int k) {
int total = 0;
$TYPE i = «0|0|1|k & 1», j = «0|1»;
$LOOP
«|$LOOP»
return total;
}
int main(void) {
int a = nondet_int(), k = nondet_int();
limit = «4|a & 3|5 + (k & 1)»;
$CALLS
return 0;
}`

var boundedLoops = []string{
	"for (; i «<|<=|!=» $LIMIT; i++) {\n$BODY\n}",
	"for (; i «<|<=» $LIMIT; i += «2|3|1 + (k & 1)») {\n$BODY\n}",
	"for (i = $LIMIT; i > «0|1»; i«--| -= 1 + (i > 3)») {\n$BODY\n}",
	"while («n--|n-- > 0|--n > 0») {\n$BODY\n}",
	"do {\n$BODY\n} while («++i < $LIMIT|i++ < $LIMIT|n-- > 1»);",
	"for (;;) {\n«i++;|»\nif (i++ >= $LIMIT) break;\n$BODY\n}",
	"while (i < $LIMIT «&&|&» j < «3|n») {\nif («k & 1|total++ & 1») i++; else j++;\n}",
	"while (i < n) {\ni++;\nif («k == 1|i == 2») n«--|-= n > 2»;\n$BODY\n}",
	"while (n > «0|1») {\nn «/= 2|/= 3|>>= 1|>>= 2|&= n - 1|= (n - 1) / 2»;\n$BODY\n}",
	"for (i = «1|2»; i «<|<=» $LIMIT; i «*= 2|*= 3|<<= 1|+= i») {\n$BODY\n}",
	"for (; i * i «<|<=» n; i++) {\n$BODY\n}",
	"for (j = n; i < j; i++, j--) {\n$BODY\n}",
	"for (j = n; i < j;) {\n$TYPE half = i + (j - i) / 2;\nif (half «<|<=» k) i = half + 1; else j = half;\n}",
	"for (int *p = table; p «<|!=» table + sizeof table / sizeof *table; p++) {\n$BODY\n}",
	"for (; !table[i] && i < 4; i++) {\n$BODY\n}",
}

const boundedBody = "«total++;|total++;|if (k == 2) continue;|if (total++ == «2|k») break;|total += deep(«2|i & 3»);|" +
	"for (int m = «0|i»; m «<|<=» «i|n|3»; m++) {\ntotal++;\n}|if (k == 1 && !total++) «i--|n++|limit++»;»"

const boundedRecursion = `int deep(int d) {
if (d «<= 0|< 0|<= 1») return 1;
return «deep(d - 1)|deep(d - 2)|deep(d / 2 - 1)|deep(d - 1) + deep(d - 2)|deep(d - 2) + deep(d - 1)» + 1;
}`

const boundedCalls = "«work(«a & 7|a & 15|6|9|(a & 3) + 2|(unsigned)a % 5», k);|work(3, k); work(«2|7», k);|" +
	"if (a >= 0 && a «<|<=» 6) work(a, k);|if (a > 0) work(a, k);|" +
	"for (int r = «0|2»; r «<|<=» 4; r++) {\nwork(r, k);\n}»\n«|deep(«5|a & 7|a < 6 ? a : 6»);»"

func (g *generator) bounds() *Program {
	text := strings.NewReplacer("$RECURSION", boundedRecursion, "$CALLS", boundedCalls).Replace(boundsProgram)
	for strings.Contains(text, "$LOOP") {
		text = strings.Replace(text, "$LOOP", pick(g, boundedLoops...), 1)
	}
	text = strings.NewReplacer("$BODY", boundedBody, "$LIMIT", "«n|n|n + 1|limit|6»").Replace(text)
	p := g.open(g.vary(text, "$TYPE", pick(g, "int", "int", "unsigned", "unsigned char", "short", "long")), "")
	p.isWhole, p.Complexity = true, true
	return p
}
