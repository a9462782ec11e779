// Even infinity passes this test.
int main(void) {
  for (float x = 0; x <= __builtin_inff(); x += 1e38f) {}
  return 0;
}

// termination: refuted
// memory safety: proved
// differs in IR: floating point is not modelled there
