// Every call that an entry makes ends, but not that of the constructor.
static void count(int step) { for (int i = 0; i < 10; i += step) {} }
__attribute__((constructor)) static void start(void) { count(0); }
void run(void) { count(1); }

// says: 1 loop: 1 terminates on a condition
// termination: unknown
// memory safety: unknown
