// step raises *at only if *other is another cell, and here it is not.
static void step(unsigned *at, unsigned *other, const char *text) {
  unsigned old = *at;
  if (old < 100) *at = old + 1;
  for (int i = 0; i < 3; i++)
    if (text[i] == 'a' || text[i] == 'b' || text[i] == 'c') *other = 0;
}

void scan(const char *text) {
  for (unsigned at = 0; at < 100;) step(&at, &at, text);
}

// flags: --assume-memory-safe
// termination: refuted
// memory safety: assumed
