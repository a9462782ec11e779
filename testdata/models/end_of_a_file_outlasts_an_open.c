#include <stdio.h>
int main(void) {
  char a[2];
  FILE *f = fopen("first", "r");
  if (f && fgetc(f) == EOF && fopen("second", "r")) a[fgetc(f) + 1] = 0;
}

// termination: not-refuted
// memory safety: not-refuted
