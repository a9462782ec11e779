// A write of some of the counter's bytes changes it; one beside them does not.
union word { int n; char bytes[8]; };
void safe(union word *p) { for (; p->n < 999; p->n++) p->bytes[4] = 0; }
void unsafe(union word *p) { for (; p->n < 999; p->n++) p->bytes[0] = 0; }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :3:28: loop terminates:
