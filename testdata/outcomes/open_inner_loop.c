// flags: --assume-memory-safe
// termination: unknown
// memory safety: assumed
// says: loop terminates: rounds - i decreases
// says: is not decided: it depends on floating point
// says: 2 loops: 1 terminates, 1 is not decided
void settle(int rounds, double x) {
  for (int i = 0; i < rounds; i++)
    while (x > 1.0) x /= 2;
}
