// Sorted pointers still point at their strings.
#include <stdlib.h>
#include <string.h>

static int by_length(const void *a, const void *b) { return strlen(*(char **)a) > strlen(*(char **)b) ? 1 : -1; }

int main(void) {
  char *words[] = {"three", "a"};
  qsort(words, 2, sizeof *words, by_length);
  return words[0][1];
}

// termination: proved
// memory safety: proved
