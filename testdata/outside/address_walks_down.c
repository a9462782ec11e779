#include <stdint.h>
int main(void) { char b[4000]; for (uintptr_t a = (uintptr_t)b, p = a + 3999; p >= a; p--) *(char *)p = 0; }

// termination: proved
// memory safety: proved
