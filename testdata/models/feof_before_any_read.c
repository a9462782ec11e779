#include <stdio.h>
int main(void) { char a[3]; int n = 0; for (; !feof(stdin) && n < 3; n++) getchar(); a[n - 1] = 0; }

// termination: not-refuted
// memory safety: not-refuted
