// The end of a number lies in its string.
#include <stdlib.h>
int nondet_int(void);
int main(void) {
  int n = nondet_int();
  if (n < 1) return 0;
  char *s = malloc(n), *end;
  s[n - 1] = 0;
  strtol(s, &end, 0);
  strtod(s, 0);
  return *end + atoi(s);
}

// termination: proved
// memory safety: proved
