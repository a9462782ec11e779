#include <stdlib.h>
int main(void) {
  char *p = malloc(1);
  p = realloc(p, 2);
  free(p);
}

// flags: --check-leaks --malloc-may-fail
// termination: proved
// memory safety: proved
// says: no leaks:      refuted
