// No graph shows both halves safe: the first needs a fact about all of an array, and the second a case for each mode.
int __VERIFIER_nondet_int(void);
int next[300], seen[300];

int main(void) {
  for (int i = 0; i < 300; i++) next[i] = __VERIFIER_nondet_int() ? i : 0;
  for (int i = 0; i < 300; i++) seen[next[i]] = 1;

  int at = 3, mode = 1;
  for (int n = __VERIFIER_nondet_int(); n > 0; n--) {
    if (mode == 0) at = 100, mode = 2;
    else if (mode == 1) seen[at] = 0, at = 500, mode = 0;
    else at = 3, mode = 1;
  }
}

// termination: proved
// memory safety: proved
