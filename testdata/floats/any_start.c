// The start may be far below 0.
float nondet_float(void);
int main(void) {
  for (float x = nondet_float(); x < 360; x += 0.1f) {}
  return 0;
}

// termination: refuted
// memory safety: proved
// differs in IR: floating point is not modelled there
