// From 0 the counter first goes up to 255, so it does not decrease in every round.
int nondet_int(void);

int main(void) {
  unsigned char c = nondet_int();
  while (c != 1)
    c--;
  return 0;
}

// says: after its first rounds, c decreases
// termination: proved
// memory safety: proved
