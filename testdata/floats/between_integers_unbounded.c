// An unbounded integer may be too large even for a double.
int nondet_int(void);
int main(void) {
  int from = nondet_int(), to = nondet_int();
  for (double x = from; x < to; x += 0.5f) {}
  return 0;
}

// flags: --ints math
// termination: not-proved
// memory safety: proved
// differs in IR: floating point is not modelled there
