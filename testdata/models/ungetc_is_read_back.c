#include <stdio.h>
int seen[10];
int main(void) {
  int c = getchar();
  if (c < '0' || c > '9') return 0;
  ungetc(c, stdin);
  seen[getchar() - '0'] = 1;
}

// termination: unknown
// memory safety: unknown
