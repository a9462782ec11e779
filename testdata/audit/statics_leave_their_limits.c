// Each variable can be 64 when a function starts, or be below 0.
static char ring[64];

static int one_more;
void add(char c) { ring[one_more] = c; if (one_more++ == 64) one_more = 0; }

static int steps_over;
void add_two(char c) { ring[steps_over] = c; steps_over += 3; if (steps_over == 64) steps_over = 0; }

static int in_between;
void put(char c, void (*callback)(void)) { ring[in_between] = c; in_between++; callback(); if (in_between == 64) in_between = 0; }

static int set_elsewhere;
void set(int n) { set_elsewhere = n % 64; }
char look(void) { return ring[set_elsewhere]; }

static int by_callback;
static void store(int n) { by_callback = n; }
void (*hand_out(void))(int) { store(1); return store; }
char peek(void) { return ring[by_callback]; }

static unsigned char wraps;
void back(void) { if (wraps < 64) wraps--; }
char last(void) { return ring[wraps]; }

static int stale;
void race(void) { int old = stale; stale = 63; if (old == 0) stale++; }
char read_stale(void) { return ring[stale]; }

// termination: not-proved
// memory safety: not-proved
// function: add if one_more <= 63
// function: add_two if steps_over <= 63
// function: put if callback != \null; in_between <= 63
// function: look if 0 <= set_elsewhere
// function: peek if 0 <= by_callback; by_callback <= 63
// function: last if wraps <= 63
// function: read_stale if stale <= 63
// says: note: halts has not shown that earlier calls can leave the static variables
