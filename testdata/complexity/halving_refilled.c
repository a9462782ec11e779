// The halvings are no logarithm of n, since the other branch adds to it.
int more(void);
void halve(int n, int m) { while (n > 0) if (m > 0 && more()) m--, n++; else n /= 2; }

// termination: proved
// memory safety: proved
// flags: --complexity --ints math
// says: iterations and recursive calls, O(n)
