// Only one bound, far too large to unroll, leads to the endless loop.
extern int __VERIFIER_nondet_int(void);

int main(void) {
  int n = __VERIFIER_nondet_int(), i = 0, twice = 0;
  while (i < n) { i++; twice += 2; }
  while (twice == 6000000) {}
  return 0;
}

// says: returns 3000000
// termination: refuted
// memory safety: proved
// slow: the interpreter replays the whole stem
