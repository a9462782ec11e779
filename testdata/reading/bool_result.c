// A _Bool from a function without a body is 0 or 1.
#include <stdbool.h>
bool ready(void);
int main(void) { int n[2] = {0}; n[ready()]++; return 0; }

// termination: proved
// memory safety: proved
