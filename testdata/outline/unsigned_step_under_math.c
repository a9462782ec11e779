// With unbounded integers an unsigned step may be negative, so the inner loop may move p back.
void scan(char *p, char *end, unsigned k) {
  while (p < end) {
    p++;
    for (int j = 0; j < 1; j++) p += k - k - 1;
  }
}

// flags: --assume-memory-safe --ints math
// termination: not-proved
// memory safety: assumed
