// The scan meets five known bytes, and no terminator.
#include <stdio.h>
#include <string.h>
int __VERIFIER_nondet_int(void);

int main(void) {
  char name[64];
  int n = __VERIFIER_nondet_int();
  if (n < 0 || n > 58) return 0;
  memset(name, 'x', n);
  memcpy(name + n, ".html", 5);
  puts(name);
}

// termination: not-proved
// memory safety: not-proved
