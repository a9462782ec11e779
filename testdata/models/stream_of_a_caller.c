// The caller's stream may be at its end.
#include <stdio.h>
void skip_line(FILE *f) { while (getc(f) != '\n'); }

// flags: --assume-memory-safe
// termination: refuted
// memory safety: assumed
