// A field of three bits never reaches 8.
struct bits { unsigned low : 3, high : 5; };
void safe(struct bits *p) { while (p->low < 7) p->low++; }
void unsafe(struct bits *p) { while (p->low < 8) p->low++; }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :3:29: loop terminates:
