// realloc(p, 0) may free p and return null.
#include <stdlib.h>
int main(void) { char *p = malloc(4), *q = realloc(p, 0); free(q ? q : p); }

// termination: unknown
// memory safety: refuted
// says: the choice of whether realloc frees is 1
