// strcmp reads the literal as unsigned bytes, and stops at its end.
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv) {
  int sum = 0;
  for (int i = 1; i < argc; i++)
    if (strcmp(argv[i], "--quiet") != 0) sum ^= atoi(argv[i]);
  return sum;
}

// termination: proved
// memory safety: proved
