#include <stdlib.h>
char *make(void) { return malloc(1); }

// flags: --check-leaks
// termination: proved
// memory safety: proved
// says: no leaks:      proved
