#include <stdio.h>
int __VERIFIER_nondet_int(void);
int main(void) { char text[13]; sprintf(text, "%%=%d", __VERIFIER_nondet_int()); }

// termination: not-refuted
// memory safety: refuted
