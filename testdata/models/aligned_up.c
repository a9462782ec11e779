#include <stdint.h>
int main(void) { char room[16]; *(char *)(((uintptr_t)room + 15) & ~(uintptr_t)15) = 1; }

// termination: proved
// memory safety: proved
