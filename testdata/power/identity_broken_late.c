// y falls behind in a round that no short walk tells from the others.
int nondet_int(void);
int main(void) {
  int k = nondet_int(), n = 0, y = 1;
  while (n < k) {
    n = n + y - n * n;
    y += 2 * n - 1;
    y -= n / 1000;
  }
  return 0;
}

// termination: not-proved
// memory safety: proved
