static int *p;
void poke(void) { *p = 1; }
void run(void (*cb)(void)) { int x = 0; p = &x; cb(); while (x); }

// termination: unknown
// flags: --assume-memory-safe --entry run
// memory safety: assumed
