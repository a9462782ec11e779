static void spin(void) { for (;;); }
static void (*const table[])(void) = {spin};
const void *get(void) { return table; }

// termination: refuted
// memory safety: proved
