// The counter moves away from its bound.
int main(void) {
  for (float x = -16777000; x < 360; x -= 1) {}
  return 0;
}

// termination: refuted
// memory safety: proved
// differs in IR: floating point is not modelled there
