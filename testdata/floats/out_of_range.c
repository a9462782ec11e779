// Processors differ in what this conversion gives.
int main(void) {
  double x = 1e10;
  while ((int)(x * 2) < 0) {}
  return 0;
}

// termination: unknown
// memory safety: proved
