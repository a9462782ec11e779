// Runs under contracts that need records, globals and functions without a body.
#include <stddef.h>

struct reader { const unsigned char *data; size_t size, at; };
/*@ predicate reader_ok(struct reader *r) = \valid_read(r) && \valid_read(r->data + (0 .. r->size - 1)) && r->at <= r->size; */

int mode = 1;
int level(void);
/*@ requires \valid(p); assigns *p; ensures 0 <= *p < 4; */
int choose(int *p);
/*@ requires reader_ok(r); */
void drain(struct reader *r);
/*@ requires \forall integer i; 0 <= i < n ==> p[i] != 0; */
void divide(const int *p, int n);

/*@ requires reader_ok(r); */
int trusts_length(struct reader *r) { return r->size == 3 && r->at == 1 && r->data[1] == 2 ? r->data[r->at + r->data[1]] : 0; }

/*@ requires \valid_read(p + (0 .. 1)); */
int by_mode(const int *p) { return mode == 0 ? p[2] : 0; }

/*@ requires \valid(p + (0 .. 2)); */
void by_choice(int *p) { int i; if (choose(&i) == 7) p[i] = 0; }

/*@ requires \valid(p + (0 .. 2)); */
void by_level(int *p) { p[level() == 5 ? 3 : 0] = 0; }

/*@ requires valid_read_string(s); */
int behind_the_end(const char *s) { return s[0] == 'a' && s[1] == 0 ? s[2] : 0; }

/*@ requires reader_ok(r); */
void skips(struct reader *r) { struct reader next = *r; next.at++; drain(&next); }

void with_zero(int k) { int values[2] = {1, k ^ 9}; divide(values, 2); }

/*@ requires n <= 4; */
void counts(int n) { static int calls; int table[4] = {0}; if (calls++ == 2) table[n] = 1; }
