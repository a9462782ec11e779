// strcmp reads the literal as unsigned bytes, and stops at its end.
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv) {
  int sum = 0;
  for (int i = 1; i < argc; i++)
    if (strcmp(argv[i], "--quiet") != 0) sum ^= atoi(argv[i]);
  return sum;
}

// differs in IR: only C gives the arguments their strings
// termination: proved
// memory safety: proved
