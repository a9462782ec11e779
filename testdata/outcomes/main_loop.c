// No state of this loop comes back soon, but nothing leads out of it.
void blink(int);
static unsigned ticks;

void beat(void) {
  for (;;)
    if (++ticks % 1000 == 0) blink(ticks / 1000 & 1);
}

// flags: --assume-memory-safe
// termination: refuted
// memory safety: assumed
// says: nothing in it leads out
