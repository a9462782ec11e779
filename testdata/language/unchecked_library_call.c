#include <stdio.h>
int __VERIFIER_nondet_int(void);
int main(void) { char text[2]; sprintf(text, "%*d", 5, __VERIFIER_nondet_int()); }

// termination: unknown
// memory safety: unknown
// says: what sprintf accesses
