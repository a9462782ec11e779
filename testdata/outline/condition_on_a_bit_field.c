// The byte that holds a bit-field is not the field: no condition bounds it, and a reason tells them apart.
struct flags { unsigned low : 3, high : 5; int whole : 8; };
void counts(struct flags *p) { while (p->high > 3) p->high--; }
void steps(struct flags *p, int n) { for (int i = 0; i < n; i += 31 - p->high); }
void wraps(struct flags *p) { while (p->whole != 0) p->whole--; }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :3:32: loop terminates:
// says: the storage of p->high decreases and stays >= 32
// says: :4:38: loop hangs
// says: the storage of p->whole decreases and stays > 0
