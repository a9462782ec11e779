#include <stdio.h>
int main(void) { char word[8]; scanf("%8s", word); }

// termination: not-refuted
// memory safety: refuted
