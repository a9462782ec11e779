static int f(c) unsigned char c; { return c; }
static int (*p)() = f;
int main(void) { for (unsigned i = 0; p(i & 511) < 300; i++) if (i > 400) i = 0; }

// termination: refuted
// memory safety: proved
// differs in IR: a call without a prototype is variadic there
