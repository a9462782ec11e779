// The computed goto comes back for ever if n starts above 0.
int nondet_int(void);
int main(void) {
  static void *const next[] = {&&done, &&again};
  int n = nondet_int();
again:
  goto *next[n > 0];
done:
  return 0;
}

// termination: refuted
// memory safety: proved
// differs in IR: indirectbr is not modelled
