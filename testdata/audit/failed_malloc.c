// A block that may be null must be tested.
void *malloc(unsigned long);
void tested(void) { int *p = malloc(8); if (p) p[1] = 1; }
void untested(void) { int *p = malloc(8); p[1] = 1; }

// flags: --malloc-may-fail
// function: tested safe
// function: untested not safe
// termination: not-refuted
// memory safety: not-proved
