#include <stdio.h>
int main(void) { char line[8]; fgets(line, 9, stdin); }

// termination: not-refuted
// memory safety: refuted
