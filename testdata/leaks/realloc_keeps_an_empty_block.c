#include <stdlib.h>
int main(void) { return realloc(malloc(4), 0) != 0; }

// flags: --check-leaks
// termination: proved
// memory safety: proved
// says: no leaks:      refuted
