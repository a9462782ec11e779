#include <stdio.h>
int __VERIFIER_nondet_int(void);
int main(void) { char text[9]; text[snprintf(text, sizeof text, "%x", __VERIFIER_nondet_int())] = 0; }

// termination: proved
// memory safety: proved
