#include <stdlib.h>
int main(void) { mkstemp("aXXXXXX"); }

// termination: not-refuted
// memory safety: refuted
