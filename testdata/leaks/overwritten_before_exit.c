#include <stdlib.h>
int nondet_int(void);
int main(void) {
  char *p = malloc(1);
  if (nondet_int()) { p = 0; exit(1); }
  free(p);
}

// flags: --check-leaks
// termination: proved
// memory safety: proved
// says: no leaks:      refuted
