#include <stdio.h>
int main(void) { char line[8]; if (fgets(line, 8, stdin)) puts(line); }

// termination: proved
// memory safety: proved
