static int g;
static volatile unsigned long reg;
int main(void) { reg = (unsigned long)&g; g = 0; *(int *)reg = 1; while (g); }

// termination: not-proved
// flags: --assume-memory-safe
// memory safety: assumed
