// flags: --complexity --entry run
// termination: proved
// memory safety: proved
// says: at most max(0, ::size) iterations
// slow: every attempt looks for a lower degree
static int size;
void resize(int to) { size = to; }
static void sweep(void) { for (int i = 0; i < size; i++) {} }
void run(int size) { if (size) sweep(); }
