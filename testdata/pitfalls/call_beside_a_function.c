// The merged state has the function plus an offset that may be 0. The runs with 0 go on, and never end.
int __VERIFIER_nondet_int(void);
void nothing(void) {}

int main(void) {
  char *code = (char *)nothing;
  for (int n = __VERIFIER_nondet_int(); n > 0; n--) code++;
  ((void (*)(void))code)();
  for (int n = __VERIFIER_nondet_int(); n != 0;) {}
}

// flags: --assume-memory-safe
// termination: refuted
// memory safety: assumed
