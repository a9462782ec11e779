// A flush writes the variables that the stream was opened with.
#include <stdio.h>
int main(void) { char *p; size_t n; FILE *f = open_memstream(&p, &n); n = 0; fputs("abc", f); fflush(f); while (n); }

// flags: --assume-memory-safe
// termination: unknown
// memory safety: assumed
