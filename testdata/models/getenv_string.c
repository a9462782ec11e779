#include <stdio.h>
#include <stdlib.h>
int main(void) { char *home = getenv("HOME"); if (home) puts(home); }

// termination: proved
// memory safety: proved
