// An array of bits has fewer elements than bits, and the level of a ring is not its size.
void set(unsigned *map, unsigned bits, unsigned i) { if (i < bits) map[i / 32] |= 1u << i % 32; }
int test(const unsigned char *map, unsigned i) { return map[i >> 3] >> (i & 7) & 1; }
int in_bytes(const unsigned char *map, unsigned size, unsigned i) { return i / 8 < size ? map[i / 8] : 0; }
void set_one_more(unsigned *map, unsigned bits, unsigned i) { if (i <= bits) map[i / 32] = 0; }

struct ring { char *slots; unsigned tail, count; };
int take(struct ring *r) { if (r->count == 0) return -1; r->count--; return r->slots[r->tail]; }

// function: set if \valid(map + (0 .. (bits + 31) / 32 - 1))
// function: test if \valid_read(map + (0 .. i / 8))
// function: in_bytes if \valid_read(map + (0 .. size - 1))
// function: set_one_more if \valid(map + (0 .. i / 32))
// function: take if \valid(r); \valid_read(r->slots + (r->tail .. r->tail))
// termination: not-refuted
// memory safety: not-proved
