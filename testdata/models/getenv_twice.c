#include <stdlib.h>
int main(void) { if (getenv("HOME")) return *getenv("HOME"); }

// termination: not-refuted
// memory safety: not-refuted
