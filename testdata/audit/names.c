// A clause must not name a global by a word that means a parameter, or another static variable.
int n;
static int global(void) { return n; }
int visible(int *k) { return *k / global(); }
int hidden(int n) { return n / global(); }
static int first(int k) { static int d; return d += k & 1; }
static int second(int k) { static int d; int r = 10 / d; d = k; return r; }
int namesakes(int k) { return first(k) + second(k); }

// function: visible if \valid_read(k); 0 < n
// function: hidden not safe
// function: namesakes not safe
// termination: not-refuted
// memory safety: not-proved
