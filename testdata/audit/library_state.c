// The state of the C library is in no contract.
#include <errno.h>
#include <stdio.h>

int save(const char *path, const char *text) {
  errno = 0;
  FILE *file = fopen(path, "w");
  if (!file) return errno;
  fputs(text, file);
  fputs("saved\n", stderr);
  return fclose(file);
}

// Here the function itself makes the pointer.
static int pick(const int *index, const int *table) {
  if (*index < 0 || *index > 1) return 0;
  errno = 2;
  return table[*index];
}

int by_errno(void) {
  int table[2] = {0, 1};
  errno = 0;
  return pick(&errno, table);
}

// termination: not-proved
// memory safety: not-proved
// function: save if valid_read_string(path); valid_read_string(text)
// function: by_errno not safe
// says: no range of a contract holds errno
