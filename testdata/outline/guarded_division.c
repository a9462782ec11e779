// A division that is moved before the loop must not rule out the runs in which its guard skips it.
void safe(int d, int n) { for (int i = 0; i < n; i++) if (d) i += 9 / d > 100; }
void unsafe(int d, int n) { for (int i = 0; i < n;) if (d) i += 1 + (9 / d > 100); }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :2:27: loop terminates:
// says: :3:29: loop terminates if d > 0
