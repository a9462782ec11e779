int leaves(int n) { return n < 2 ? 1 : leaves(n / 2) + leaves(n - n / 2); }

// termination: proved
// memory safety: proved
// flags: --complexity --ints math
// says: iterations and recursive calls, O(n)
