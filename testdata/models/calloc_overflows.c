// calloc returns null if the product overflows, though memory does not run out.
#include <stdint.h>
#include <stdlib.h>
int main(void) { char *a = calloc(SIZE_MAX, 2); a[0] = 1; }

// termination: unknown
// memory safety: refuted
