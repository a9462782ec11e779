#include <stdlib.h>
int main(void) { int first = rand(); srand(1); if (rand() != first) for (;;); }

// termination: not-refuted
// memory safety: not-refuted
