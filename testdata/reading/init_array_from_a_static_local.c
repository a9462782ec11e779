// A static local may lie in .init_array too.
static void spin(void) { for (;;); }
int main(void) { static void (*p)(void) __attribute__((used, section(".init_array"))) = spin; return 0; }

// termination: unknown
// memory safety: unknown
