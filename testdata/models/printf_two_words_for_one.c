#include <stdio.h>
long long nondet_long(void);
int main(void) { printf("%lu %s\n", nondet_long(), "ticks"); }

// flags: --target arm-none-eabi
// termination: unknown
// memory safety: unknown
// says: what printf accesses
