#include <stdlib.h>
int nondet_int(void);
static char *kept;
static void quit(void) {
  if (nondet_int()) { kept = 0; exit(1); }
}
int main(void) {
  kept = malloc(1);
  quit();
  free(kept);
}

// flags: --check-leaks
// termination: proved
// memory safety: proved
// says: no leaks:      refuted
