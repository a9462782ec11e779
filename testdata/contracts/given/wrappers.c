// What comes behind the last call has no bearing on the contracts, but in a loop or a recursion no call is the last.
/*@ requires n > 0; */
int halve(int n) { return n / 2; }

/*@ requires \valid(p); requires n > 0; */
int then_unsafe(int **p, int n) { return halve(n) + **p; }

static int count_down(int n) { return n - 1; }

/*@ requires n > 0; */
int in_a_loop(int n) {
  for (int round = 0; round < 2; round++) {
    halve(n);
    n = count_down(n);
  }
  return n;
}

int in_a_recursion(int depth) {
  if (depth <= 0 || depth > 3) return count_down(1);
  return halve(in_a_recursion(depth - 1));
}
