// The callee's s is not the caller's.
struct scan { int step; };
static int step_of(void *context, int k) { struct scan *s = context; if (k) return s->step; return s->step; }
void scan(struct scan *s, void *other, int n, int k) { for (int i = 0; i < n; i += step_of(other, k)); }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :4:56: loop terminates if s->step in step_of() > 0
