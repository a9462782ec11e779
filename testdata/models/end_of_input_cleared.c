#include <stdio.h>
int main(void) { char a[2]; if (getchar() == EOF) clearerr(stdin), a[getchar() + 1] = 0; }

// termination: not-refuted
// memory safety: refuted
