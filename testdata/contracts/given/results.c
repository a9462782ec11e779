// Results that a contract calls valid, and uses of them that it does not cover.
#include <stdlib.h>
#include <string.h>

struct point { int x, y; };
/*@ ensures \valid(\result); */
struct point *origin(void);
/*@ ensures \result == \null || \valid(\result); */
struct point *find(int key);
/*@ assigns \nothing; ensures \valid(\result + (0 .. n - 1)); */
int *scratch(size_t n);
/*@ ensures \valid_read(\result); */
int *limit(void);
/*@ requires \valid(p); assigns \nothing; ensures \valid(\result); */
int *same(int *p);
/*@ requires \valid(p); assigns *p; */
void move(struct point *p);
void unknown(void);

int sets(void) { struct point *p = origin(); p->x = 1; return p->y; }
int tests(int key) { struct point *p = find(key); return p ? p->y : 0; }
void fills(size_t n) { int *p = scratch(n); for (size_t i = 0; i < n; i++) p[i] = 0; }
void walks(size_t n) { int *p = scratch(n); for (; n > 0; n--) *p++ = 0; }
void clears(void) { memset(scratch(2), 0, 2 * sizeof(int)); }
int reads(void) { return *limit(); }
void has_two(void) { int *a = scratch(1), *b = scratch(2); b[1] = a[0]; }
void passes(void) { struct point *p = origin(); move(p); p->x = 0; }

int does_not_test(int key) { return find(key)->y; }
int behind(void) { return origin()[1].x; }
int before(void) { return scratch(2)[-1]; }
void fills_one_more(size_t n) { int *p = scratch(n); for (size_t i = 0; i <= n; i++) p[i] = 0; }
void clears_more(void) { memset(scratch(2), 0, 2 * sizeof(int) + 1); }
void writes(void) { *limit() = 0; }
int frees_the_source(void) { int *p = calloc(1, sizeof *p), *q = same(p); free(p); return *q; }
int leaves_the_scope(void) { int *q; { int n = 0; q = same(&n); } return *q; }
static int *of_a_local(void) { int n = 0; return same(&n); }
int outlives(void) { return *of_a_local(); }
int changes_the_source(void) { int table[1] = {0}, i = 0; *same(&i) = 1; return table[i]; }
int after_unknown_code(void) { int *p = scratch(1); unknown(); return *p; }
int reassigned(int *other, int c) { int *p = scratch(1); if (c) p = other; return *p; }
void frees_it(void) { free(scratch(1)); }
void passes_null(int key) { move(find(key)); }
