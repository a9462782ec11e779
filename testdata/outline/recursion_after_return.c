// The second call sees what the first has left in memory.
static int depth;
static void pass(int k) { if (k > 0) pass(k - 1); }
static void refill(int k) { if (k > 0) refill(k - 1); else depth = 5; }
void safe(void) { if (depth > 0) { depth--; pass(2); safe(); } }
void unsafe(void) { if (depth > 0) { depth--; refill(2); unsafe(); } }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :5:6: recursion of safe terminates:
