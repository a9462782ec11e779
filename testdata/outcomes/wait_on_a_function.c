// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: loop waits: it ends only when the result of ready()
int ready(void);
void await(void) { while (!ready()) {} }
