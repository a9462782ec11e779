// Printing fills the buffer that the stream was given.
#include <stdio.h>
static char buffer[BUFSIZ];
int main(void) { setbuf(stdout, buffer); buffer[0] = 0; printf("a"); while (buffer[0]); }

// flags: --assume-memory-safe
// termination: unknown
// memory safety: assumed
