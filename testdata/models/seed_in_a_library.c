#include <stdlib.h>
void twice(void) { srand(3); int first = rand(); srand(3); if (rand() != first) for (;;); }
int dice(void) { int a[6] = {0}; return a[rand() % 7]; }

// termination: not-refuted
// memory safety: refuted
// says: inputs, in order:
// says: rand() returns 6
