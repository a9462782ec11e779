#include <stdio.h>
int main(int argc, char **argv) { if (argc > 1) argv[1] = 0, puts(argv[1]); }

// termination: not-refuted
// memory safety: not-proved
