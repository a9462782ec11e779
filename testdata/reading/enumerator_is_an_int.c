// N is an int, so MIN(-1, N) is -1 and the loop does not run.
#define MIN(a,b) ((a)<(b)?(a):(b))
enum { N = 8 };
int nondet_int(void);
int main(void) { char b[N]; int n = nondet_int(); for (int i = 0; i < MIN(n, N); i++) b[i] = 0; return 0; }

// termination: proved
// memory safety: proved
