// The bound is read afresh in each round, since a handler may have changed it.
static int bound;
__attribute__((used)) static void handler(void) { bound++; }
void act(void);

int main(void) {
  act();
  for (int k = 0; k <= bound; k++) {}
  return 0;
}

// flags: --assume-memory-safe
// says: it depends on bound
// termination: not-proved
// memory safety: assumed
