// Another function may have changed the step before the entry is called.
static int step = 1;
void configure(int s) { step = s; }
void run(int n) { while (n > 0) n -= step; }

// flags: --entry run
// termination: refuted
// memory safety: proved
// harness lacks: global step is 0
