// A function without a model needs an open stream too.
#include <stdio.h>
int main(void) { FILE *f = tmpfile(); if (f) { fclose(f); rewind(f); } }

// termination: unknown
// memory safety: refuted
