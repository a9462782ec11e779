// The last of many assumptions in a row counts too.
int __VERIFIER_nondet_int(void);
void __VERIFIER_assume(int);
#define ABOVE(name, other) int name = __VERIFIER_nondet_int(); __VERIFIER_assume(name > other)

int main(void) {
  char table[100];
  while (__VERIFIER_nondet_int()) {
    ABOVE(a, 0); ABOVE(b, a); ABOVE(c, b); ABOVE(d, c); ABOVE(e, d); ABOVE(f, e); ABOVE(g, f); ABOVE(h, g);
    __VERIFIER_assume(h < 100);
    table[h] = 0;
  }
}

// termination: refuted
// memory safety: proved
