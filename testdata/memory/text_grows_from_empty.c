// The terminator starts at a constant offset, and then moves with the length.
#include <stdio.h>
#include <string.h>

int main(void) {
  char all[200], word[20];
  size_t used = 0;
  all[0] = 0;
  for (int k = 0; k < 50 && fgets(word, sizeof word, stdin); k++) {
    size_t n = strlen(word);
    if (used + n >= sizeof all) break;
    memcpy(all + used, word, n + 1);
    used += n;
  }
  puts(all);
}

// termination: proved
// memory safety: proved
