#include <stdlib.h>
int main(void) { int first = rand(); srand(2); if (rand() != first) for (;;); }

// termination: refuted
// memory safety: proved
