// Whatever the inner loop does, it does not move p back.
int fields(const char *p) {
  int n = 0;
  for (; *p; p++, n = 1)
    while (*p == '#') p++;
  return n;
}

// flags: --assume-memory-safe
// termination: proved
// memory safety: assumed
// says: p moves forward through its block
