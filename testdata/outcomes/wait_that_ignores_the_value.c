// flags: --assume-memory-safe --assume-waits-end
// termination: refuted
// memory safety: assumed
// says: hangs for mode = 3
// says: 1 loop: 1 hangs
extern volatile unsigned status;
unsigned drain(int mode) {
  unsigned seen = 0;
  while (mode == 3) seen = status;
  return seen;
}
