#include <stdlib.h>
int nondet_int(void);
static void check(void) {
  if (nondet_int()) abort();
}
int main(void) {
  for (int n = nondet_int(); n > 0; n--) {
    char *p = malloc(1);
    if (nondet_int()) exit(1);
    check();
    free(p);
  }
}

// flags: --check-leaks
// termination: proved
// memory safety: proved
// says: no leaks:      proved
