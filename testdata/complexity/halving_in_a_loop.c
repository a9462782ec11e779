void digits(unsigned n, int times) { for (int i = 0; i < times; i++) for (unsigned m = n; m; m >>= 1) {} }

// termination: proved
// memory safety: proved
// flags: --complexity
// says: at most 32*max(0, times) + 32 iterations, O(n)
