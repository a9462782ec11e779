#include <stdint.h>
int main(void) { char b[16]; uintptr_t p = (uintptr_t)b + (1UL << 63); p += 1UL << 63; *(char *)p = 0; while (p != (uintptr_t)b); }

// termination: proved
// memory safety: proved
