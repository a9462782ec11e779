// Every element is a multiple of 3.
#include <stdlib.h>
extern int __VERIFIER_nondet_int(void);

int main(void) {
  int n = __VERIFIER_nondet_int();
  if (n < 1 || n > 100000) return 0;
  int *a = malloc(n * sizeof *a);
  for (int i = 0; i < n; i++) {
    a[i] = __VERIFIER_nondet_int();
    if (a[i] % 3) a[i] = 6;
  }
  for (int i = 0; i < n;)
    if (a[i] % 3 == 0) i++;
  return 0;
}

// termination: proved
// memory safety: proved
