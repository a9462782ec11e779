#include <stdint.h>
static int a, b;
int main(void) { uintptr_t x = (uintptr_t)&a, y = (uintptr_t)&b; *(int *)(x + (y - x)) = 1; while (b); }

// termination: unknown
// flags: --assume-memory-safe
// memory safety: assumed
