#include <stdint.h>
int main(void) { char b[16]; uintptr_t a = (uintptr_t)b, p = a + 8; while (p >= a) p -= 1UL << 62; }

// termination: refuted
// memory safety: proved
