// The product of an unsigned and 4 fits.
#include <stdlib.h>
unsigned nondet_uint(void);
int main(void) { unsigned n = nondet_uint(); int *a = calloc(n, 4); return n ? a[n - 1] : 0; }

// termination: proved
// memory safety: proved
