#include <stdio.h>
int main(void) { char a[2]; if (getchar() == EOF) a[getchar() + 1] = 0; }

// termination: not-proved
// memory safety: not-proved
