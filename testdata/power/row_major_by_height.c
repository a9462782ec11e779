// The rows are height apart, which is too far if the picture is tall.
#include <stdlib.h>
int nondet_int(void);

int main(void) {
  int height = nondet_int(), width = nondet_int();
  if (height < 1 || width < 1 || height > 4000 || width > 4000) return 0;
  char *pixels = malloc(height * width);
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++) pixels[y * height + x] = 0;
  return 0;
}

// termination: not-proved
// memory safety: refuted
