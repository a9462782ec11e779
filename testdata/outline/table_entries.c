// A step from a table lies between the entries that its index can select, the implicit zeros among them.
static const struct { char step, flag; } rows[3] = {{1, 0}, {2, 0}, {3, 0}};
static const int short_list[4] = {1, 2};
void safe(int k, int n) { for (int i = 0; i < n; i += rows[k].step); }
void unsafe(int k, int n) { for (int i = 0; i < n; i += (&rows[0].step)[k]); }
void unsafe_too(int k, int n) { for (int i = 0; i < n; i += short_list[k]); }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :4:27: loop terminates:
// says: :5:29: loop hangs
// says: :6:33: loop hangs
