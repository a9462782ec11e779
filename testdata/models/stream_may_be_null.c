// fopen may fail.
#include <stdio.h>
int main(void) { return fgetc(fopen("data", "r")); }

// termination: unknown
// memory safety: refuted
// says: the choice of whether the stream opens is 0
