// What a proviso says must be all that the audit has relied on, in words that mean one thing. The
// ballast leaves these entries to the audit by contracts.
#define TWICE(x) x x
#define OFTEN(x) TWICE(TWICE(TWICE(x)))
struct node { struct node *next, *prev; int value; };
static char four[4];
void tick(void);
static void some(void) { char c[2]; OFTEN(OFTEN(*(volatile char *)c = 0;)) }
static void more(void) { OFTEN(some();) }
static void ballast(void) { OFTEN(TWICE(more();)) }
static void mark(int *n) { some(); if (*n >= 0 && *n < 4) { tick(); four[*n] = 1; } }
static void set(int *to, int *n) { some(); if (*n >= 0 && *n < 4) { *to = 9; four[*n] = 1; } }
static void with(void (*f)(void)) { some(); f(); }

// The first node may be where k points, as any other may.
void first_node(struct node *p, int *k) { ballast(); for (; p; p = p->next) set(&p->value, k); }
int both_ways(struct node *p) {
    int t = 0;
    ballast();
    for (struct node *q = p; q; q = q->next) t |= q->value;
    for (struct node *q = p; q; q = q->prev) t |= q->value;
    return t;
}
void other_number(int *n, int *m) { ballast(); mark(m); }
void other_callback(void (*f)(void), void (*g)(void), int *n) { ballast(); if (*n == 0) { with(g); four[*n] = 0; } }

// function: first_node if \valid_read(k); valid_node_list(p); no other write overlaps the links; writes through p and p->next do not reach what k points at
// function: both_ways if readable_node_list_by_next(p); readable_node_list_by_prev(p)
// function: other_number if \valid_read(m); tick() does not write *n in mark()
// function: other_callback if \valid_read(n); g != \null; a callback of with() does not write *n
// termination: not-refuted
// memory safety: not-proved
