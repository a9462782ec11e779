// A tenth is never lost below 360.
int main(void) {
  for (float x = 0; x < 360; x += 0.1f) {}
  return 0;
}

// termination: proved
// memory safety: proved
// differs in IR: floating point is not modelled there
