// An int can be large enough too.
int nondet_int(void);
int main(void) {
  float x = nondet_int();
  while (x > 6.28f) x -= 6.28f;
  return 0;
}

// termination: refuted
// memory safety: proved
// differs in IR: floating point is not modelled there
