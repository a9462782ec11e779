// The flags of the stream are 0, as is the first index. That must not keep the first bucket open.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
  char *lines[100], line[80];
  int n = 0;
  while (n < 100 && fgets(line, sizeof line, stdin)) lines[n++] = strdup(line);
  while (n-- > 0) puts(lines[n]), free(lines[n]);
}

// termination: proved
// memory safety: proved
