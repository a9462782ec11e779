static void spin(void) { for (;;); }
void wait(void) __attribute__((alias("spin")));
int f(void) { return 0; }

// termination: refuted
// memory safety: proved
