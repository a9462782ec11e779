#include <stdio.h>
int __VERIFIER_nondet_int(void);
int main(void) {
  char any[14], small[3];
  int n = __VERIFIER_nondet_int();
  sprintf(any, "%%=%d", n);
  if (n >= -9 && n <= 99) sprintf(small, "%d", n);
}

// termination: proved
// memory safety: proved
