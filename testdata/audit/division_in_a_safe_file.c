// No access can go wrong here, but that does not make scale safe: n may be 2.
int n;
int scale(int k) { return k / (n * n - 4); }

// function: scale not safe
// termination: not-proved
// memory safety: proved
