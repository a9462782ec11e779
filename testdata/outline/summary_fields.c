// A callee that is not inlined changes just the fields that it writes.
struct pair { int n, other; };
static void set_other(struct pair *p, int k) { if (k > 0) set_other(p, k - 1); else p->other = 5; }
static void set_n(struct pair *p, int k) { if (k > 0) set_n(p, k - 1); else p->n = 5; }
void safe(struct pair *p) { for (; p->n > 0; p->n--) set_other(p, 1); }
void unsafe(struct pair *p) { for (; p->n > 0; p->n--) set_n(p, 1); }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :5:29: loop terminates:
