// From 2^64 on, the long double of the x87 absorbs a step of 1.
int main(void) {
  for (long double x = 0x1p64L - 4; x < 0x1p64L + 8; x += 1) {}
  return 0;
}

// termination: refuted
// memory safety: proved
// differs in IR: floating point is not modelled there
