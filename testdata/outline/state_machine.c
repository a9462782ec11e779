// No quantity falls, but a byte has few values, and this sequence comes to 0 from each.
int work(void);
void scramble(unsigned char state) { while (state != 0) state = state * 5 + 1, work(); }

// flags: --assume-memory-safe
// says: it has few states, and no way through them has more than 255 rounds
// termination: proved
// memory safety: assumed
