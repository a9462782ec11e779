#include <stdint.h>
int main(void) { char b[4000]; for (uintptr_t a = (uintptr_t)b, p = a; p < a + sizeof b; p += 3) *(char *)p = 0; }

// termination: proved
// memory safety: proved
