// No exit helps, but p moves on in every round, and must stay in its block.
int sum(const unsigned char *p) {
  int total = 0;
  for (;;) {
    unsigned char size = *p++;
    if ((size ^ total) == 77) return total;
    p += size;
    total = (total | size) & 15;
  }
}

// flags: --assume-memory-safe
// termination: proved
// memory safety: assumed
// says: p moves forward through its block
