// A test for null does not rule out a mark that the library itself puts in a function pointer.
typedef void (*handler)(int);
#define IGNORED ((handler)1)

static handler plain, starts_marked = IGNORED, gets_marked, table[4];
static struct { void *user; handler run; } slots[2], hook = {(void *)1, 0};

void set(handler h, int i) { plain = starts_marked = gets_marked = table[i & 3] = slots[i & 1].run = hook.run = h; }
void ignore(int i) { gets_marked = IGNORED; slots[i & 1].run = IGNORED; }

void calls_plain(void) { if (plain) plain(0); }
void calls_entry(int i) { if (table[i & 3]) table[i & 3](0); }
void calls_beside_a_mark(void) { if (hook.run) hook.run(0); }
void calls_first_mark(void) { if (starts_marked) starts_marked(0); }
void calls_later_mark(void) { if (gets_marked) gets_marked(0); }
void calls_marked_entry(int i) { if (slots[i & 1].run) slots[i & 1].run(0); }

// function: set safe
// function: ignore safe
// function: calls_plain safe
// function: calls_entry safe
// function: calls_beside_a_mark safe
// function: calls_first_mark not safe
// function: calls_later_mark not safe
// function: calls_marked_entry not safe
// termination: not-refuted
// memory safety: not-proved
