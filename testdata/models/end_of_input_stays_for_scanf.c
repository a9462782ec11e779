#include <stdio.h>
int main(void) { int n, a[2]; if (scanf("%d", &n) == EOF && scanf("%d", &n) == 1) a[n] = 0; }

// termination: not-refuted
// memory safety: not-refuted
