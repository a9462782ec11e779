// A local is private while callees only use its address, and not once one returns it.
static int peek(int *p, int k) { return k > 0 ? peek(p, k - 1) : *p; }
static int *same(int *p, int k) { return k > 0 ? same(p, k - 1) : p; }
void safe(int *q) { for (int i = 0; i < 9; i++) *q = peek(&i, 1); }
void unsafe(void) { for (int i = 0; i < 9; i++) *same(&i, 1) = 0; }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :4:21: loop terminates:
