// Only the library's own code writes these variables, so each stays within the limits that all of it keeps.
static char ring[64];

static int by_remainder;
void put(char c) { ring[by_remainder] = c; by_remainder = (by_remainder + 1) % 64; }

static unsigned char by_test;
void add(char c) { ring[by_test] = c; if (++by_test == 64) by_test = 0; }

static int depth;
void push(char c) { if (depth < 64) ring[depth++] = c; }
char pop(void) { return depth > 0 ? ring[--depth] : 0; }

static int state;
static void enter(int next) { state = next; }
void react(int event) { enter(event ? 63 : 7); }
char look(void) { return ring[state]; }
void settle(void) { while (state < 0) {} }

// termination: proved
// memory safety: proved
