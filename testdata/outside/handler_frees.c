#include <stdlib.h>
static int *p;
__attribute__((used)) static void tick(void) { free(p); }
int main(void) { int *q = malloc(4); p = q; *q = 1; }

// termination: unknown
// memory safety: unknown
