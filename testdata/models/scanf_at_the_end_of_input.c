#include <stdio.h>
int main(void) { int n; while (scanf("%d", &n) != 1); }

// termination: refuted
// memory safety: proved
// says: it ends only when the result of scanf at line 2
