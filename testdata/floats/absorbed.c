// The counter sticks at 2097152.
int main(void) {
  for (float x = 0; x < 1e9f; x += 0.1f) {}
  return 0;
}

// termination: not-proved
// memory safety: proved
