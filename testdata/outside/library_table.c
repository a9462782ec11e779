static void spin(void) { for (;;); }
struct ops { void (*open)(void); };
const struct ops my_ops = {spin};

// termination: refuted
// memory safety: proved
