// y is always n * n + 1, so n goes up by one.
int nondet_int(void);
int main(void) {
  int k = nondet_int(), n = 0, y = 1;
  while (n < k) {
    n = n + y - n * n;
    y += 2 * n - 1;
  }
  return 0;
}

// termination: proved
// memory safety: proved
