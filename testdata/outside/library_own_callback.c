static int n;
void reset(void) { n = 10; }
void run(void (*cb)(void)) { for (n = 10; n > 0; n--) cb(); }

// termination: unknown
// flags: --assume-memory-safe
// memory safety: assumed
