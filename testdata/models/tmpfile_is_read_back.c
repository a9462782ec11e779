#include <stdio.h>
int seen[10];
int main(void) {
  FILE *f = tmpfile();
  if (f && fgetc(f) != EOF) seen[10] = 1; // a new file is empty
}

// termination: unknown
// memory safety: unknown
