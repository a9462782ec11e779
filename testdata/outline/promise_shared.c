// A promise that needs its cell to be unshared does not hold when two arguments lead to it.
static void move(int *up, int *down, int k) { while (k > 0) k--; ++*up; --*down; }
void safe(int n, int k) { for (int i = 0, j = 0; i < n;) move(&i, &j, k); }
void unsafe(int n, int k) { for (int i = 0; i < n;) move(&i, &i, k); }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :3:27: loop terminates:
