#include <stdio.h>
void error(int status, int number, const char *format, ...);
int main(void) { FILE *f = fopen("a", "r"); if (!f) error(0, 0, "no file"); fclose(f); }

// termination: not-refuted
// memory safety: refuted
