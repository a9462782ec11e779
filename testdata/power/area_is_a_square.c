// area is always side * side, so the test is just rounds < limit.
int nondet_int(void);

int main(void) {
  int limit = nondet_int(), rounds = 0, side = 0, area = 0;
  while (rounds + area - side * side < limit) {
    area += 2 * side + 1;
    side++;
    rounds++;
  }
  return 0;
}

// termination: proved
// memory safety: proved
