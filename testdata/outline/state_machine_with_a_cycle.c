// With the factor 3 the states fall into two cycles, and 0 is in only one of them.
int work(void);
void scramble(unsigned char state) { while (state != 0) state = state * 3 + 1, work(); }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
