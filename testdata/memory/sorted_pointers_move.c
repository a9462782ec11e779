// The pointers do not stay in their places.
#include <stdlib.h>
#include <string.h>

static int by_length(const void *a, const void *b) { return strlen(*(char **)a) > strlen(*(char **)b) ? 1 : -1; }

int main(void) {
  char *words[] = {"three", "a"};
  qsort(words, 2, sizeof *words, by_length);
  while (words[0][0] == 'a') {}
}

// termination: unknown
// memory safety: proved
