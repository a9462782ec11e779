// A counted loop has its exact bound, whatever its step.
void work(void);
void up(int n) { for (int i = 0; i < n; i += 4) work(); }
void down(unsigned n) { for (; n >= 16; n -= 16) work(); }
void quarter(unsigned long n) { for (unsigned long i = 0; i < n / 4; i++) work(); }
void mostly(int n, int slow) { for (int i = 0; i < n; i += slow ? 1 : 4) work(); }

// flags: --complexity --assume-memory-safe
// termination: proved
// memory safety: assumed
// most: 3 max(0, (n + 3) / 4)
// most: 4 n / 16
// most: 5 n / 4
// most: 6 max(0, n)
