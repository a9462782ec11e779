// area falls behind side * side by 1 in each round, which undoes the step of rounds.
int nondet_int(void);

int main(void) {
  int limit = nondet_int(), rounds = 0, side = 0, area = 0;
  while (rounds + area - side * side < limit) {
    area += 2 * side;
    side++;
    rounds++;
  }
  return 0;
}

// termination: not-proved
// memory safety: proved
