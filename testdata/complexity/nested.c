void fill(int n, int m) { for (int i = 0; i < n; i++) for (int j = 0; j < m; j++) {} }

// termination: proved
// memory safety: proved
// flags: --complexity
// says: at most max(0, n)*max(0, m) iterations, O(n^2)
// slow: every attempt looks for a lower degree
