// Nothing says that the pointer is valid.
struct cursor { int pos, end; };
void skip(struct cursor *c) { while (c->pos < c->end) c->pos++; }

// says: skip is safe if
// says: --write-contracts
// termination: unknown
// memory safety: unknown
