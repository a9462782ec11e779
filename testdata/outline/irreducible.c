// A loop with two ways in.
void safe(int n, int k) { switch (k) { case 0: do { n--; case 1: n--; } while (n > 0); } }
void unsafe(int n, int k) { switch (k) { case 0: do { n++; case 1: n--; } while (n > 0); } }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :2:48: loop terminates:
