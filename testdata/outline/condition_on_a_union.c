// A condition names the member that is read: the unsigned one is positive when the step is negative.
union number { unsigned bits; int step; };
void scan(union number *p, int n) { for (int i = 0; i < n; i += p->step); }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :3:37: loop terminates if p->step > 0
