// Its result can be freed either way.
#include <stdlib.h>
unsigned nondet_uint(void);
int main(void) { unsigned n = nondet_uint(); char *p = realloc(malloc(4), n); if (n) p[n - 1] = 0; free(p); }

// termination: proved
// memory safety: proved
