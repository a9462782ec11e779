static int n;
void reset(void) { n = 10; }
void run(void (*cb)(void)) { for (int i = n; i > 0; i--) cb(); }

// termination: proved
// flags: --assume-memory-safe
// memory safety: assumed
