// A float does not keep a half throughout the range of an int.
int nondet_int(void);
int main(void) {
  int from = nondet_int(), to = nondet_int();
  for (float x = from; x < to; x += 0.5f) {}
  return 0;
}

// termination: not-proved
// memory safety: proved
// differs in IR: floating point is not modelled there
