// Bodies that keep their assigns and ensures, and bodies that do not.
#include <stddef.h>

/*@ requires \valid(p + (0 .. n)); assigns p[0 .. n - 1]; ensures \result == n; */
size_t keeps(char *p, size_t n) { size_t i = 0; for (; i < n; i++) p[i] = 0; return i; }

/*@ requires \valid(p + (0 .. n)); assigns p[0 .. n - 1]; */
void writes_more(char *p, size_t n) { p[n] = 0; }

/*@ requires \valid(p); ensures *p == \old(*p) + 1; */
void wraps(unsigned *p) { ++*p; }

/*@ requires 0 < step <= 1000; requires n < 1000; */
void steps(unsigned n, unsigned step) { for (unsigned i = 0; i < n; i += step) continue; }

/*@ requires step <= 1000; requires n < 1000; */
void may_not_step(unsigned n, unsigned step) { for (unsigned i = 0; i < n; i += step) continue; }
