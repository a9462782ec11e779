#include <stdio.h>
#include <string.h>
int main(int argc, char **argv) {
  for (int i = 1; i < argc; i++) puts(argv[i]);
}

// termination: proved
// memory safety: proved
// differs in IR: there argv passes through a variable in memory
