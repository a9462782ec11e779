#include <stdio.h>
int main(void) { int a[10], n; if (scanf("%1d", &n) == 1 && n >= 0) a[n] = 0; }

// termination: not-refuted
// memory safety: not-refuted
