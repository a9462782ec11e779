// A condition speaks of the function's start, unless it says otherwise.
struct scan { int step; };
void untouched(struct scan *s, int n) { for (int i = 0; i < n; i += s->step); }
void cleared(struct scan *s, int n, int c) { if (c) s->step = 0; for (int i = 0; i < n; i += s->step); }
void copied(struct scan *s, int n, int *p) { *p = 0; int k = s->step; s->step = 1; for (int i = 0; i < n; i += k); }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :3:41: loop terminates if s->step > 0
// says: :4:66: loop terminates if s->step (at the loop's start) > 0
// says: :5:84: loop terminates if k (at the loop's start) > 0
