// With unbounded integers a size may be negative, and is then no small one.
#include <string.h>
void fixed(void) { char b[8]; memset(b, 0, 8); }
void negative(void) { char b[8]; int k = -1; memset(b, 0, k); }
void bounded_above(int k) { char b[8]; if (k <= 8) memset(b, 0, k); }

// flags: --ints math
// function: fixed safe
// function: negative not safe
// function: bounded_above if 0 <= k
// termination: not-refuted
// memory safety: not-proved
