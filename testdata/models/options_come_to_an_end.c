#include <unistd.h>
int main(int argc, char **argv) { while (getopt(argc, argv, "v") != -1); }

// termination: not-refuted
// memory safety: proved
