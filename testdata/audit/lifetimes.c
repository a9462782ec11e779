// An object must be alive, and the latest from its place.
void *malloc(unsigned long);
static int *local(void) { int x = 1; return &x; }
static int *same(int *p) { return p; }
int alive(void) { int x = 1; return *same(&x); }
int returned(void) { return *local(); }
void each_round(int k) { for (int i = 0; i < k; i++) { int x = 0, *p = &x; *p = 1; } }
void last_round(void) { int *p = 0; for (int i = 0; i < 2; i++) { int x = 0; if (p) *p = 1; p = &x; } }
void latest(int k) { for (int i = 0; i < k; i++) { char *p = malloc(i + 1ul); p[i] = 1; } }
void earlier(void) { char *p = 0; for (int i = 0; i < 2; i++) { if (p) p[i] = 1; p = malloc(i + 1ul); } }
void literal(void) { char *s = "a"; s[0] = 1; }

// function: alive safe
// function: returned not safe
// function: each_round safe
// function: last_round not safe
// function: latest safe
// function: earlier not safe
// function: literal not safe
// termination: not-refuted
// memory safety: not-proved
