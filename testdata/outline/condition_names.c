// A condition names the memory that a copy comes from, and tells a callee's pointer from its namesake.
struct queue { int n, m; char *buffer; };
static void fill(char *to, int k) { while (k-- > 0) *to++ = 5; }
void copies(struct queue *q, int *out) { for (;;) { struct queue t = *q; if (t.n <= 0) break; q->n--; *out = 5; } }
void fills(struct queue *q, char *to) { for (*to = 0; q->n > 0; q->n--) fill(q->buffer, 4); }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :4:42: loop terminates if writes through out do not reach q->n
// says: :5:41: loop terminates if writes through to in fill() do not reach q->n
