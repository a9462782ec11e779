// c ? NULL : a has the type of a.
#include <stddef.h>
int main(void) { int a[2], c = 0; int *p = (c ? NULL : a) + 1; while (p == &a[1]); return 0; }

// termination: refuted
// memory safety: proved
