#include <stdlib.h>
int nondet_int(void);
int main(void) {
  do {
    char *p = malloc(1);
    if (nondet_int()) break;
    free(p);
    return 0;
  } while (0);
  exit(1);
}

// flags: --check-leaks
// termination: proved
// memory safety: proved
// says: no leaks:      unknown
