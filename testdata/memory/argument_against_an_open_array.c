// As argument_against_a_literal.c, but the array has no room for a terminator.
#include <string.h>
static const char quiet[7] = "--quiet";

int main(int argc, char **argv) {
  for (int i = 1; i < argc; i++)
    if (strcmp(argv[i], quiet) == 0) return 1;
}

// termination: not-proved
// memory safety: not-proved
