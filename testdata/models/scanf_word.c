#include <stdio.h>
int main(void) { char word[8]; int n; if (scanf("%d %7s", &n, word) == 2) puts(word); }

// termination: proved
// memory safety: proved
