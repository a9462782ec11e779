// The calls within an entry are its own concern, wherever it is called from.
/*@ requires n > 0; */
int halve(int n) { return n / 2; }

/*@ requires \valid_read(p + (0 .. n - 1)); */
int last(const char *p, int n) { return n > 0 ? p[n - 1] : 0; }
/*@ requires \valid_read(p + (0 .. n - 1)); */
int inner(const char *p, int n) { return last(p, n); }

/*@ requires \valid(n); */
void then_calls_back(int *n, void (*done)(void));
/*@ requires \valid(p) || \valid(q); */
void either(int *p, int *q);

#if defined OUTER
int outer(const char *p, int n) { return inner(p, n); }
#elif defined CALLBACK
void then_calls_back(int *n, void (*done)(void)) { *n = halve(2); if (done) done(); }
#elif defined STATIC
static int level;
void sets(int *p) { level = 1; *p = 0; halve(level); }
void passes(void) { sets(&level); }
#elif defined INEXACT
void either(int *p, int *q) { halve(0); }
void shows(void) { int n; either(&n, &n); }
#elif defined STATE
static int step = 1;
void turns(void) { step = step * 2 % 7; }
int uses(void) { return halve(step); }
#endif
