// A long double keeps a step that a double would absorb.
int main(void) {
  for (long double x = 0x1p53; x < 0x1p53 + 8; x += 1) {}
  return 0;
}

// termination: proved
// memory safety: proved
// differs in IR: floating point is not modelled there
