// A store of one byte puts an element out of bounds.
#include <stdlib.h>
extern int __VERIFIER_nondet_int(void);

int main(void) {
  int n = __VERIFIER_nondet_int();
  if (n < 1 || n > 100000) return 0;
  int *next = malloc(n * sizeof *next);
  char *seen = malloc(n);
  for (int i = 0; i < n; i++) {
    int k = __VERIFIER_nondet_int();
    next[i] = k >= 0 && k < n ? k : 0;
  }
  ((char *)(next + n / 2))[2] = 100;
  for (int i = 0; i < n; i++) seen[next[i]] = 1;
  return 0;
}

// termination: unknown
// memory safety: refuted
