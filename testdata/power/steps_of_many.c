// done + left stays the same, although both move in steps of 24. So done never passes size.
unsigned __VERIFIER_nondet_uint(void);

static unsigned whole_blocks(unsigned left) {
  unsigned done = 0;
  for (; left >= 24; left -= 24) done += 24;
  return done;
}

int main(void) {
  unsigned size = __VERIFIER_nondet_uint();
  if (whole_blocks(size) > size) for (;;) {}
  return 0;
}

// termination: proved
// memory safety: proved
// differs in IR: no proof is found there
