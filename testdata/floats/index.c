// Ten tenths add up to less than 1, so there is an eleventh round.
int main(void) {
  int a[10], i = 0;
  for (double x = 0; x < 1; x += 0.1) a[i++] = 0;
  return 0;
}

// termination: not-refuted
// memory safety: refuted
// differs in IR: floating point is not modelled there
