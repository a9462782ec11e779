// Each read of the constant leaves a cell, which a merge drops. The checker must allow that.
int __VERIFIER_nondet_int(void);
static const int kinds[2000] = {1, 2, 3};
int seen[4];

int main(void) {
  for (int k = 0; k < 100 && __VERIFIER_nondet_int(); k++) {
    int i = __VERIFIER_nondet_int();
    if (i >= 0 && i < 2000 && kinds[i] == 2) seen[k & 3] = 1;
  }
}

// termination: proved
// memory safety: proved
