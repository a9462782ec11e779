// As text_grows_from_empty.c, but the first word replaces the only terminator.
#include <stdio.h>
#include <string.h>

int main(void) {
  char all[200], word[20];
  size_t used = 0;
  all[0] = 0;
  for (int k = 0; k < 50 && fgets(word, sizeof word, stdin); k++) {
    size_t n = strlen(word);
    if (used + n >= sizeof all) break;
    memcpy(all + used, word, n);
    used += n;
  }
  puts(all);
}

// termination: not-proved
// memory safety: not-proved
