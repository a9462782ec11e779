static void count(int n) { while (n > 0) n--; }
void all(int n) { for (int i = 0, sum = 0; i < n; i++) count(sum += n); }

// termination: proved
// memory safety: proved
// flags: --complexity
// says: iterations and recursive calls, O(n^3)
// slow: every attempt looks for a lower degree
