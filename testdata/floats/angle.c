// A large angle absorbs the step.
float nondet_float(void);
int main(void) {
  float x = nondet_float();
  while (x > 6.28f) x -= 6.28f;
  return 0;
}

// termination: refuted
// memory safety: proved
// differs in IR: floating point is not modelled there
