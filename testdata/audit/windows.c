// An index must stay in its array, and then leaves the rest of the record alone.
struct ring { unsigned at; char slots[4]; char *out; };
void masked(struct ring *r) { r->slots[r->at & 3] = 9; *r->out = 1; }
void indexed(struct ring *r) { r->slots[r->at] = 9; *r->out = 1; }
void spilling(struct ring *r) { for (int i = 0; i < 12; i++) r->slots[i] = 9; *r->out = 1; }

// function: masked if \valid(r); \valid(r->out)
// function: indexed if \valid(r); \valid(r->out); r->at <= 3
// function: spilling not safe
// termination: not-refuted
// memory safety: not-proved
