void clear(int *p, int n) { for (int i = 0; i < n; i++) p[i] = 0; }

// termination: proved
// memory safety: proved
// flags: --complexity --contracts testdata/complexity/under_contract.h
// says: complexity:    at most max(0, n) iterations and recursive calls, O(n)
