// A computed goto goes to one of the labels whose address is taken.
int nondet_int(void);
int main(void) {
  static void *const next[] = {&&done, &&again};
  int n = nondet_int();
again:
  goto *next[n-- > 0];
done:
  return 0;
}

// termination: proved
// memory safety: proved
// differs in IR: indirectbr is not modelled
