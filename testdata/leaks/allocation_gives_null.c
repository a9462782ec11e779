#include <stdlib.h>
size_t nondet_size(void);
int main(void) {
  free(calloc(nondet_size(), 8));
  free(realloc(malloc(4), nondet_size()));
}

// flags: --check-leaks
// termination: proved
// memory safety: proved
// says: no leaks:      proved
