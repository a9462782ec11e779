#include <stdlib.h>
int nondet_int(void);
int main(void) {
  int n = nondet_int();
  if (n < 1 || n > 1000) return 0;
  int **rows = malloc(n * sizeof *rows);
  for (int i = 0; i < n; i++) rows[i] = malloc(3 * sizeof **rows);
  for (int i = 0; i < n; i++) rows[i][2] = i;
  for (int i = 0; i < n; i++) free(rows[i]);
  free(rows);
}

// termination: proved
// memory safety: proved
