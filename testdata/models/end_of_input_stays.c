#include <stdio.h>
int main(void) {
  char line[8], *none = 0;
  if (getchar() == EOF && getc(stdin) != EOF) return *none;
  if (feof(stdin) && fgets(line, 8, stdin)) return *none;
}

// termination: not-refuted
// memory safety: not-refuted
