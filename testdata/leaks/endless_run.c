#include <stdlib.h>
int main(void) {
  for (;;) *(char *)malloc(1) = 0;
}

// flags: --check-leaks
// termination: refuted
// memory safety: proved
// says: no leaks:      refuted
