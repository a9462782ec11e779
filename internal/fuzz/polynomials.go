package fuzz

// The programs here keep a polynomial at 0, or nearly so, and need that to end or to stay inside an array.

const polynomialProgram = `int main(void) {
int seen[2];
$T k = nondet_int(), a = nondet_int(), n = 0, square = «0|0|0|0|k == 3», product = 0;
if (k < 0 || k > 100) return 0;
while (n + «0|$ZERO» < k) {
«|seen[1 + $ZERO] = 1;»
square += 2 * n + 1; product += a;
«||||if (a == 2) square--;|if (n == 2) a++;|product = (unsigned char)product;|if (k == 4) continue;|square -= n / 3;»
n = n + 1 + «0|square - (n + 1) * (n + 1)|product - a * n - a»;
}
return 0;
}`

func (g *generator) polynomials() *Program {
	zero := g.vary("(«square - n * n|n * n - square|product - n * a|product * n - square * a»)")
	p := g.open(g.vary(polynomialProgram, "$T", pick(g, "int", "unsigned"), "$ZERO", zero), "")
	p.isWhole = true
	return p
}
