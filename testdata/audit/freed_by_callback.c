// Unseen code may call a function that it is handed. If that one frees, no later use of the heap is safe without a proviso.
#include <stdlib.h>
void each(void *, void (*)(void *));
static void release(void *p) { free(p); }
static void drop(void *p) { release(p); }
void given(char *p) { each(p, drop); *p = 0; }
void own(void) { char *p = malloc(1); each(p, drop); *p = 0; }
void before(char *p) { char two[2]; *p = 0; each(p, drop); two[1] = 0; }

// function: given if \valid(p); code without a body frees nothing that is still used, although it may call drop()
// function: own if code without a body frees nothing that is still used, although it may call drop()
// function: before if \valid(p)
// termination: not-refuted
// memory safety: not-proved
