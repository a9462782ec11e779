#include <stdio.h>
#include <stdlib.h>
int main(void) { puts(getenv("HOME")); }

// termination: not-refuted
// memory safety: refuted
