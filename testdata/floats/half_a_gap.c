// Each sum is a tie, which goes back to the even neighbour.
int main(void) {
  for (float x = 16777000; x <= 16777216; x++) {}
  return 0;
}

// termination: refuted
// memory safety: proved
// differs in IR: floating point is not modelled there
