// Unseen code that returns void * for a size is taken for an allocator, and the proviso says so.
#include <stddef.h>
struct item { int count; struct item *next; char *data; };
void *pool_get(size_t bytes);
void *pool_take(void);
struct item *tested(void) { struct item *p = pool_get(sizeof *p); if (p) p->next = 0; return p; }
struct item *trusting(void) { struct item *p = pool_get(sizeof *p); p->next = 0; return p; }
struct item *too_small(void) { struct item *p = pool_get(sizeof p); if (p) p->next = 0; return p; }
void older(int n) { char *old = 0; for (int i = 9; i > n && i > 0; i--) { char *p = pool_get(i == 9 ? 1 : 9); if (old && p) old[8] = 0; old = p; } }
void untyped(void) { struct item *p = pool_take(); if (p) p->count = 0; }
void untyped_at(int i) { int *p = pool_take(); if (p) p[i] = 0; }

// function: tested if pool_get() returns null or a new block of as many bytes as its argument
// function: trusting if pool_get() returns a new block of as many bytes as its argument
// function: too_small not safe
// function: older not safe
// function: untyped if pool_take() == \null || \valid((char *)pool_take() + (0 .. 3))
// function: untyped_at not safe
// termination: not-refuted
// memory safety: not-proved
