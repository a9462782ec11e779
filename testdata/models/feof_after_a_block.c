#include <stdio.h>
int main(void) { char a[3]; if (!feof(stdin)) fread(a, 1, 3, stdin); if (feof(stdin)) a[3] = 0; }

// termination: not-refuted
// memory safety: refuted
