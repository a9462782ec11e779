// There are too many rounds to follow.
int main(void) {
  for (double x = -5; x <= 1e12; x += 0.001) {}
  return 0;
}

// termination: proved
// memory safety: proved
// differs in IR: floating point is not modelled there
