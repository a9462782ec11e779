// A round need not move the counter.
int nondet_int(void);
int main(void) {
  for (float x = 0; x < 360;)
    if (nondet_int()) x += 0.1f;
  return 0;
}

// termination: not-proved
// memory safety: proved
