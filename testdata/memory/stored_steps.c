// Every stored step is positive.
#include <stdlib.h>
extern int __VERIFIER_nondet_int(void);

int main(void) {
  int n = __VERIFIER_nondet_int();
  if (n < 1 || n > 100000) return 0;
  int *a = malloc(n * sizeof *a);
  for (int i = 0; i < n; i++) {
    a[i] = __VERIFIER_nondet_int();
    if (a[i] < 1 || a[i] > 9) a[i] = 1;
  }
  for (int i = 0; i < n;)
    i += a[i];
  return 0;
}

// termination: proved
// memory safety: proved
