void levels(int n) { for (int i = 0; i < n; i++) for (int width = 1; width < n; width *= 2) {} }

// termination: proved
// memory safety: proved
// flags: --complexity --ints math
// says: at most max(0, n)*log2(1 + max(0, n)) + max(0, n) iterations, O(n log n)
