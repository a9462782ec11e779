// flags: --assume-memory-safe
// termination: unknown
// memory safety: assumed
// says: terminates if writes through out do not reach
struct reader { int at, length; };
void blank(struct reader *r, char *out) { while (r->at < r->length) { out[r->at] = 0; r->at++; } }
