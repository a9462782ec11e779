static void spin(void) { for (;;); }
void (*get(unsigned char c))(void) { return c > 300 ? spin : 0; }

// termination: not-refuted
// memory safety: proved
