// A round need not test the counter.
int nondet_int(void);
int main(void) {
  for (float x = 0;; x += 0.1f)
    if (nondet_int() && x > 360) break;
  return 0;
}

// termination: not-proved
// memory safety: proved
