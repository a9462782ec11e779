#include <stdlib.h>
int nondet_int(void);
static void quit(char *p) {
  p = nondet_int() ? 0 : "";
  exit(p != 0);
}
int main(void) { quit(malloc(1)); }

// flags: --check-leaks
// termination: proved
// memory safety: proved
// says: no leaks:      refuted
