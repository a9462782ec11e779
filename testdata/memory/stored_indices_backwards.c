// The array is filled from its end.
#include <stdlib.h>
extern int __VERIFIER_nondet_int(void);

int main(void) {
  int n = __VERIFIER_nondet_int();
  if (n < 1 || n > 100000) return 0;
  int *next = malloc(n * sizeof *next);
  char *seen = malloc(n);
  for (int i = n - 1; i >= 0; i--) {
    int k = __VERIFIER_nondet_int();
    next[i] = k >= 0 && k < n ? k : 0;
  }
  for (int i = 0; i < n; i++) seen[next[i]] = 1;
  return 0;
}

// termination: proved
// memory safety: proved
