#include <stdlib.h>
int main(void) { char *home = getenv("HOME"); if (home) return home[1]; }

// termination: not-refuted
// memory safety: not-proved
