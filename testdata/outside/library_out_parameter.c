static void spin(void) { for (;;); }
void get(void (**out)(void)) { *out = spin; }

// termination: unknown
// flags: --assume-memory-safe
// memory safety: assumed
