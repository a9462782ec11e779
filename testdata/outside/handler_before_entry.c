static int n;
__attribute__((used)) static void tick(void) { n = 1; }
void f(void) { while (n); }

// termination: refuted
// memory safety: proved
// flags: --entry f
