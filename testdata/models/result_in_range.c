#include <unistd.h>
int main(void) { char a[2]; a[close(3)] = 0; }

// termination: not-refuted
// memory safety: refuted
