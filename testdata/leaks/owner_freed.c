#include <stdlib.h>
int main(void) {
  char **box = malloc(sizeof *box);
  *box = malloc(3);
  free(box);
}

// flags: --check-leaks
// termination: proved
// memory safety: proved
// says: no leaks:      refuted
// says: the block of 3 bytes
