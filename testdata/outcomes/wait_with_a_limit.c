// flags: --assume-memory-safe
// termination: proved
// memory safety: assumed
// says: 1 loop: 1 terminates
extern volatile unsigned status;
void await(void) { for (int tries = 0; tries < 100 && !status; tries++) {} }
