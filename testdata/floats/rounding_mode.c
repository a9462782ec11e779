// Rounded upwards, the step is not lost.
int fesetround(int);
int main(void) {
  fesetround(0x800);
  for (float x = 16777216; x < 16777220; x += 1) {}
  return 0;
}

// termination: not-refuted
// memory safety: proved
