// One call counts up and the other down, so neither reason will do for both.
int nondet_int(void);

static void walk(int at, int step) {
  while (at > 0 && at < 50)
    at += step;
}

int main(void) {
  walk(nondet_int(), 1);
  walk(nondet_int(), -1);
  return 0;
}

// says: by cases
// termination: proved
// memory safety: proved
