// A float falls by a double, and the test is a break.
int main(void) {
  for (float x = 1e6f;; x -= 0.1)
    if (x <= -1e6) break;
  return 0;
}

// termination: proved
// memory safety: proved
// differs in IR: floating point is not modelled there
