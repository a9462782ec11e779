// A NaN is never at least 360.
int main(void) {
  for (float x = __builtin_nanf(""); !(x >= 360); x += 1) {}
  return 0;
}

// termination: not-proved
// memory safety: proved
