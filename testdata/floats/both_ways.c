// The counter may go back.
int nondet_int(void);
int main(void) {
  for (float x = 0; x < 360; x += 1)
    if (nondet_int()) x -= 1;
  return 0;
}

// termination: not-proved
// memory safety: proved
