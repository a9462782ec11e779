static void down(unsigned n) { while (n) n -= 2; }
static void (*const table[])(unsigned) = {down};
void f(void) { table[0](10); }

// termination: proved
// memory safety: proved
