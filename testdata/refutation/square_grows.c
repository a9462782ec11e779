// The solver's first idea of n * n > 50 is no square.
int nondet_int(void);
int main(void) {
  for (int n = nondet_int(); n * n > 50;) n += n < 0 ? -1 : 1;
  return 0;
}

// flags: --ints math
// termination: refuted
// memory safety: proved
