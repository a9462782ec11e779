#include <stdint.h>
int main(void) { char room[15]; *(char *)(((uintptr_t)room + 15) & ~(uintptr_t)15) = 1; }

// termination: not-refuted
// memory safety: not-proved
