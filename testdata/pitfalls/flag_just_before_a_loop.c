// The test of the result lies outside an outline of just the loop, which must not take it for the way in.
int __VERIFIER_nondet_int(void);
volatile int sink;

static int start(void) {
  if (__VERIFIER_nondet_int()) sink = 1;
  return 0;
}

int main(void) {
  if (start() != 0) return 1;
  while (__VERIFIER_nondet_int()) sink = 2;
}

// termination: not-proved
// memory safety: proved
