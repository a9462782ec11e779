#include <stdio.h>
int main(int argc, char **argv) { puts(argv[argc]); }

// termination: not-refuted
// memory safety: refuted
