// Each value from outside needs a condition of its own: a test of one says nothing of the next.
struct item { int x; };
struct item *get(void);
void tested(void) { struct item *a = get(); if (a) a->x = 1; }
void tested_once(void) { struct item *a = get(); if (a) a->x = 1; struct item *b = get(); b->x = 1; }
void beyond(void) { get()[1].x = 1; }

// function: tested if get() == \null || \valid(get())
// function: tested_once if get() == \null || \valid(get()); \valid(get())
// function: beyond not safe
// termination: not-refuted
// memory safety: not-proved
