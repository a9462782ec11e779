// A pointer runs out of memory only if each round accesses it.
void safe(char *p) { for (;; p++) if (!*p) break; }
void unsafe(char *p, int looks) { for (;; p++) if (looks && !*p) break; }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :2:22: loop terminates:
