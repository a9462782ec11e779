#include <unistd.h>
int main(void) { int end; pipe(&end); }

// termination: not-refuted
// memory safety: refuted
