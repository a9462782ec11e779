#include <stdio.h>
int main(void) { char digit[2]; sprintf(digit, "%d", 2.0); }

// termination: unknown
// memory safety: unknown
// says: what sprintf accesses
