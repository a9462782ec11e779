#include <stdio.h>
int main(void) { char word[8]; int n; if (scanf("%d %7s", &n, word) == 1) puts(word); }

// termination: not-refuted
// memory safety: not-proved
