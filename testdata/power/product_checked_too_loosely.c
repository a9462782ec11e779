// The test lets one row too many pass, for which the size wraps.
#include <stdint.h>
#include <stdlib.h>
size_t nondet_size(void);
int main(void) {
  size_t count = nondet_size(), width = nondet_size();
  if (width == 0 || width > 1 << 20 || count - 1 > SIZE_MAX / (sizeof(int) * width)) return 0;
  int *rows = malloc(count * width * sizeof(int));
  for (size_t i = 0; i < count; i++) rows[i * width] = 0;
  free(rows);
}

// termination: not-proved
// memory safety: not-proved
