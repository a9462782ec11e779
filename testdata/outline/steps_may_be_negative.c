// A size of -1 leaves p where it was.
int sum(const signed char *p) {
  int total = 0;
  for (;;) {
    signed char size = *p++;
    if ((size ^ total) == 77) return total;
    p += size;
    total = (total | size) & 15;
  }
}

// flags: --assume-memory-safe
// termination: refuted
// memory safety: assumed
