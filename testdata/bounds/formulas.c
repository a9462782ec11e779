// Without a number, the bound is in the variables as they are when the loop is entered.
struct reader { int pos, len; };
int work(int);
void range(int from, int to) { for (int i = from; i < to; i += 2) work(i); }
void down(unsigned n) { while (n > 0) work(n--); }
void at_least_once(int n) { do work(n); while (--n > 0); }
void fields(struct reader *r) { while (r->pos < r->len) r->pos++; }
void bytes(const char *p, const char *end) { for (; p < end; p++) work(*p); }
void small(unsigned char n) { for (int i = 0; i < n; i++) work(i); }
void masked(int n) { for (int i = 0; i < (n & 15); i++) work(i); }
void chased(int n) { for (int i = 0; i < n; i++) if (work(i)) i--; }
void on_a_condition(struct reader *r, char *out) { while (r->pos < r->len) out[r->pos++] = 0; }

// flags: --complexity --assume-memory-safe
// most: 4 max(0, (to - from + 1) / 2)
// most: 5 n
// most: 6 max(1, n)
// most: 7 max(0, r->len - r->pos)
// most: 8 max(0, end - p)
// most: 9 255
// most: 10 15
// most: 11
// most: 12 max(0, r->len - r->pos)
// termination: not-proved
// memory safety: assumed
