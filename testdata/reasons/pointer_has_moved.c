// termination: proved
// memory safety: proved
// says: p[-1] decreases
// The cell that was written as p[0] has another name in the loop, where p[0] grows.
#include <stdlib.h>
int nondet(void);
int main(void) {
  int *p = calloc(2, sizeof *p);
  p[0] = nondet();
  for (p++; p[-1] > 0; p[-1]--) p[0]++;
  free(p - 1);
}
