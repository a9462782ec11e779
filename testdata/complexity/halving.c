void halve(int n) { while (n > 0) n /= 2; }

// termination: proved
// memory safety: proved
// flags: --complexity --ints math
// says: at most log2(1 + max(0, n)) + 2 iterations, O(log n)
