package fuzz

// The programs here fill an array, may spoil it, and then rely on what its elements are.

const arrayProgram = `void *memset(void *, int, __SIZE_TYPE__), *memcpy(void *, const void *, __SIZE_TYPE__);
static void put(int *p, int at, int x) { if (at > 0) put(p + 1, at - 1, x); else *p = x; }
int main(void) {
int n = nondet_int(), k = nondet_int(), x, a[6]«| = {0}| = {1, 9}», seen[6];
if (n < «0|1|1» || n > «4|6» || k < 0 || k >= n) return 0;
for (int i = «0; i < n; i++|0; i < n; i++|n - 1; i >= 0; i--|1; i < n; i++|0; i < n; i += 2|k; i < n; i++») {
«a[i] = $V;|a[i] = $V;|x = nondet_int(); a[i] = x > «0|-1|-2» && x «<|<=» n ? x : $V;|if (i != k) a[i] = $V;|a[i] = i; a[k] = $V;|put(a, i, $V);»
}
«|||a[k] = «n|-1|0|7»;|a[k]«++|--»;|put(a, k, «0|6|k»);|((char *)a)[«k|4 * k + 1»] = 1;|memset(a + k, «0|1», 4);|memcpy(a, &n, 4);|int *p = (int *)((word)a ^ k ^ k); *p = 6;»
for (int i = 0; i < «n|n|n|6|k»;) {
«seen[a[i++]] = 1;|seen[a[i++] - 1] = 1;|i += a[i];|if (a[i] % 2 == 0) i++;|if (a[i] < n) i++;|a[i] = a[a[i]]; i++;|for (x = i++; a[x] != x;) x = a[x];»
}
return 0;
}`

const stringProgram = `void *memcpy(void *, const void *, __SIZE_TYPE__), *malloc(__SIZE_TYPE__);
static int length(char *s) { int i = 0; while (s[i]) i++; return i; }
int main(void) {
int n = nondet_int(); char s[5];
if (n < 0 || n > 4) return 0;
for (int i = 0; i < n; i++) {
s[i] = nondet_int();
}
s[n] = 0;
int k = length(s); char *copy = malloc(k + «1|1|1|0»);
«||s[k] = 1;|if (k < n) s[k] = 1;|s[0] = 0;|s[n] = 1;»
memcpy(copy, s, length(s) + «1|1|0»);
return length(copy);
}`

func (g *generator) stretches() *Program {
	text := pick(g, arrayProgram, arrayProgram, arrayProgram, stringProgram)
	p := g.open(g.vary(text, "$V", pick(g, "i", "i + 1", "n - 1 - i", "2 * i", "k", "2", "0", "i / 2", "(i > k ? k : i)")), "")
	p.isWhole = true
	return p
}
