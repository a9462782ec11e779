#include <stdio.h>
int main(void) {
  char a[2];
  FILE *f = fopen("first", "r");
  if (!f || fgetc(f) != EOF) return 0;
  fclose(f);
  if ((f = fopen("second", "r"))) a[fgetc(f) + 1] = 0;
}

// termination: not-refuted
// memory safety: refuted
