// The scan meets five known bytes before the terminator.
#include <stdio.h>
#include <string.h>
int __VERIFIER_nondet_int(void);

int main(void) {
  char name[64];
  int n = __VERIFIER_nondet_int();
  if (n < 0 || n > 58) return 0;
  memset(name, 'x', n);
  strcpy(name + n, ".html");
  puts(name);
}

// termination: proved
// memory safety: proved
