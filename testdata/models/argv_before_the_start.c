#include <stdio.h>
int main(int argc, char **argv) { return argc > 1 ? argv[1][-1] : 0; }

// termination: not-refuted
// memory safety: not-proved
