// A fill of unknown length reaches all that lies behind its start, and nothing before it.
#include <string.h>
void safe(int *p, size_t n) { for (; p[0] < 9; p[0]++) memset(p + 1, 0, n); }
void unsafe(int *p, size_t n) { for (; p[2] < 9; p[2]++) memset(p + 1, 0, n); }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :3:31: loop terminates:
