#include <unistd.h>
int main(void) { char data[8]; long n = read(0, data, 8); if (n >= 0) data[n] = 0; }

// termination: not-refuted
// memory safety: refuted
