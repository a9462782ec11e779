#include <stdio.h>
int main(void) { printf("%d %s\n", 1.5, "km"); }

// termination: unknown
// memory safety: unknown
// says: what printf accesses
