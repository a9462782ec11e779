// It may call what was handed out earlier, also when it is called through a pointer.
int nondet_int(void);
_Noreturn void start(void), stop(void);
void add(void (*)(void));
static int started;
static void task(void) { while (started); }
int main(void) { void (*go)(void) = nondet_int() ? start : stop; add(task); started = 1; go(); }

// termination: not-proved
// memory safety: proved
