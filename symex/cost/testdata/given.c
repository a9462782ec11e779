// Each entry takes the same arguments. "NAME: BOUND" gives its total. "NAME: not BOUND" says that it has none,
// and gives the one that it seems to have, which real runs pass.
struct grid { int rows, cols; unsigned size; int *cells, *end; struct grid *next; };
struct { int depth; } settings;
static volatile int sink;
#define ENTRY(name) void name(struct grid *a, struct grid *b, int n)

// flat: max(0, a->rows)
ENTRY(flat) { for (int i = 0; i < a->rows; i++) sink = i; }

// nest: max(0, a->rows)*max(0, a->cols) + max(0, a->rows)
ENTRY(nest) { for (int i = 0; i < a->rows; i++) for (int j = 0; j < a->cols; j++) sink = j; }

// triangle: a->size^2 + a->size
ENTRY(triangle) { for (unsigned i = 0; i < a->size; i++) for (unsigned j = 0; j < i; j++) sink = j; }

// product: max(0, a->rows)*max(0, a->cols) + max(0, -a->rows)*max(0, -a->cols)
ENTRY(product) { for (int i = 0; i < a->rows * a->cols; i++) sink = i; }

// mixed: max(0, n)*max(0, a->next->cols) + max(0, n)
ENTRY(mixed) { for (int i = 0; i < n; i++) for (int j = 0; j < a->next->cols; j++) sink = j; }

// pointers: max(0, (char *)a->end - (char *)a->cells) + 1
ENTRY(pointers) { for (int *p = a->cells; p < a->end; p++) sink = 0; }

// global: max(0, settings.depth)
ENTRY(global) { for (int i = 0; i < settings.depth; i++) sink = i; }

// saved: max(0, a->rows)
ENTRY(saved) { int rows = a->rows; a->rows = 0; for (int i = 0; i < rows; i++) b->cols = i; }

// doubled: 2*max(0, a->rows)
ENTRY(doubled) { a->rows *= 2; for (int i = 0; i < a->rows; i++) sink = i; }

// switched: max(0, b->rows)
ENTRY(switched) { a = b; for (int i = 0; i < a->rows; i++) sink = i; }

static void row(const struct grid *g) { for (int j = 0; j < g->cols; j++) sink = j; }

// calls: 2*max(0, a->cols) + 2*max(0, b->cols)
ENTRY(calls) { row(a); row(b); }

static int down(const struct grid *g, int i) { return i < g->rows ? down(g, i + 1) + 1 : 0; }

// recursion: max(0, a->rows) + 1
ENTRY(recursion) { sink = down(a, 0); }

// aliased: not max(0, a->rows)
ENTRY(aliased) { b->rows = 50; for (int i = 0; i < a->rows; i++) sink = i; }

// through: not max(0, a->rows)
ENTRY(through) { *b->cells = 50; for (int i = 0; i < a->rows; i++) sink = i; }

// relinked: not max(0, a->next->rows)
ENTRY(relinked) { b->next = b; for (int i = 0; i < a->next->rows; i++) sink = i; }

// growing: not 3*max(0, a->cols) + 3
ENTRY(growing) { for (int i = 0; i < 3; i++) { for (int j = 0; j < a->cols; j++) sink = j; a->cols *= a->cols; } }

// walking: not 2*max(0, a->cols) + 2
ENTRY(walking) { for (int i = 0; i < 2; i++, a = a->next) row(a); }

static void enlarge(struct grid *g, int times) { if (times > 0) { enlarge(g, times - 1); g->cols += 9; } }

// changed: not max(0, a->cols) + 3
ENTRY(changed) { enlarge(a, 3); row(a); }

static void column(const struct grid *g) { for (int j = 0; j < g->rows; j++) sink = j; }
static void skip(const struct grid *g) { sink = 0; }

// indirect: not 2*max(0, a->rows)
ENTRY(indirect) { column(a); (n & 1 ? column : skip)(b); }

static void deepen(struct grid *g, int times) { for (int j = 0; j < g->cols; j++) sink = j; if (times > 0) deepen(g->next, times - 1); }

// within: not 2*max(0, a->cols) + 1
ENTRY(within) { deepen(a, 1); }

#ifdef BOUND
int __VERIFIER_nondet_int(void);
void allow(long long rounds) {}
static long long max(long long x, long long y) { return x > y ? x : y; }
#define ANY __VERIFIER_nondet_int()
#define FILL(g) g = (struct grid){ANY, ANY, ANY & 7, ANY & 1 ? cells : &x.rows, 0, ANY & 1 ? &x : &y}; \
    g.end = g.cells + (g.cells == cells ? ANY & 7 : 1)

int main(void) {
    static int cells[8];
    struct grid x, y, *a = &x, *b = ANY & 1 ? &x : &y;
    int n = ANY;
    FILL(x);
    FILL(y);
    settings.depth = ANY;
    allow(BOUND);
    CALLED(a, b, n);
}
#endif
