// The bound is small, but one of the starts is not.
int nondet_int(void);
int main(void) {
  for (float x = nondet_int() ? 0 : -1e9f; x < 360; x += 0.1f) {}
  return 0;
}

// termination: not-proved
// memory safety: proved
