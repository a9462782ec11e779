#include <stdio.h>
int main(void) { int a[4], n; if (scanf("%d", &n) == 1 && n >= 0) a[n] = 0; }

// termination: not-refuted
// memory safety: refuted
