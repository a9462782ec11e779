static void row(void) { for (int j = 0; j < 8; j++) {} }
void work(unsigned n) { for (; n != 0; n -= 2) row(); }

// termination: refuted
// memory safety: proved
// flags: --complexity
// says: 1:25: loop: no polynomial bound found
