// A formula names a variable only if that name has the value at the loop.
volatile int sink;
int limit;
static int current(void) { return limit; }
void reset(int n) { int m = n; n = 0; for (int i = 0; i < m; i++) sink = 0; }
void counter(int n) { int m = n; for (int n = 0; n < m; n++) sink = 0; }
void hidden(int n) { int m = n; { int n = 3; for (int i = 0; i < m; i++) sink = n; } }
void global(int limit) { for (int i = 0; i < current(); i++) sink = limit; }
void shown(int n) { for (int i = 0; i < n; i++) { int n = 2; sink = n; } }
void second(int a, int n) { for (int i = 0; i < 2; i++) sink = 0; int i = a / 2; while (i < n) i++; }

// flags: --complexity
// most: 5 max(0, m)
// most: 6 max(0, m)
// most: 7 max(0, m)
// most: 8
// most: 9 max(0, n)
// says: max(0, n - i)
// termination: proved
// memory safety: proved
