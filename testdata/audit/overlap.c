// A write that could change a pointer or a size must be kept apart from it, which no condition can do within one block.
struct box { int *p; };
int level;
int apart(struct box *a, struct box *b) { a->p = 0; return *b->p; }
int itself(struct box *a) { a->p = 0; return *a->p; }
int global(int *p) { level = 1; *p = 0; return 1 / level; }
void act(void);
int unseen(struct box *a) { act(); return *a->p; }

// function: apart if \valid(a); \valid_read(b); \valid_read(b->p); \separated(a, b)
// function: itself not safe
// function: global if \valid(p); \separated(&level, p)
// function: unseen if \valid_read(a); \valid_read(a->p); act() does not write a->p
// termination: not-refuted
// memory safety: not-proved
