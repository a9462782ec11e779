// A static table keeps its entries only if no function writes it, not even through a parameter.
static int kept[2] = {1, 2}, cleared[2] = {1, 2};
static void clear(int *p, int k) { if (k > 0) clear(p + 1, k - 1); else *p = 0; }
void safe(int k, int n) { for (int i = 0; i < n; i += kept[k]); }
void unsafe(int k, int n) { clear(cleared, 1); for (int i = 0; i < n; i += cleared[k]); }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :4:27: loop terminates:
