// A caller's pointer can lead into a static variable only if the library lets the address out.
#include <string.h>
static char table[2];
static int indexed[2], copied[2], lent[2], returned[2], stored[2], as_number[2], passed[2], chosen[2];
int *shown;

static void clear(int *p) { *p = 0; }
static int *second(int *p) { return p + 1; }
int *gives(void) { return second(returned); }
void stores(void) { shown = &stored[1]; }
unsigned long converts(void) { return (unsigned long)&as_number[1]; }
int *chooses(int *p, int k) { return k ? p : &chosen[1]; }

/*@ requires \valid(p); */
int by_index(int *p, int i) { indexed[i & 1] = 0; *p = 9; return table[indexed[i & 1]]; }
/*@ requires \valid(p); */
int by_memset(int *p) { memset(copied, 0, sizeof copied); *p = 9; return table[copied[1]]; }
/*@ requires \valid(p); */
int by_helper(int *p) { clear(&lent[1]); *p = 9; return table[lent[1]]; }

/*@ requires \valid(p); */
int is_returned(int *p) { returned[1] = 0; *p = 9; return table[returned[1]]; }
/*@ requires \valid(p); */
int is_stored(int *p) { stored[1] = 0; *p = 9; return table[stored[1]]; }
/*@ requires \valid(p); */
int is_converted(int *p) { as_number[1] = 0; *p = 9; return table[as_number[1]]; }
/*@ requires \valid(p); */
int is_chosen(int *p) { chosen[1] = 0; *p = 9; return table[chosen[1]]; }
/*@ requires \valid(p); */
int is_passed(int *p) { passed[1] = 0; if (*p == 0) *p = 9; return table[passed[1]]; }
int passes(void) { return is_passed(&passed[1]); }
