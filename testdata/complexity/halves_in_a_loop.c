void spread(int n) { for (int i = 0; n > 1 && i < n; i++) spread(n / 2); }

// termination: proved
// memory safety: proved
// flags: --complexity --ints math
// says: complexity:    no polynomial bound found
