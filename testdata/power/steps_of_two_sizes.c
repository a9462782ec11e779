// done moves twice as far as left, so their sum does not stay the same, and done passes size.
unsigned __VERIFIER_nondet_uint(void);

static unsigned whole_blocks(unsigned left) {
  unsigned done = 0;
  for (; left >= 24; left -= 24) done += 48;
  return done;
}

int main(void) {
  unsigned size = __VERIFIER_nondet_uint();
  if (whole_blocks(size) > size) for (;;) {}
  return 0;
}

// termination: refuted
// memory safety: proved
