// flags: --assume-memory-safe --assume-waits-end
// termination: refuted
// memory safety: assumed
// says: 1 loop: 1 hangs
extern volatile unsigned status;
void await(void) { while ((status & 2) != 1) {} }
