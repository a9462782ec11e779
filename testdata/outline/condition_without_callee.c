// The call through the pointer has no target at all.
static void drain(int (*take)(int), int n, int k) { while (n > 0) n -= take ? take(n) : k; }
void run(int n, int k) { drain(0, n, k); }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
