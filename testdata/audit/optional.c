// A pointer may be null only if every use is behind its test. Null plus an offset is in no region.
int tested(int *p) { return p ? *p : 0; }
int half_tested(int *p, int k) { return !p && k ? 0 : *p; }
int either(int *a, int *b, int k) { return (k ? a : b)[1]; }
int or_null(int *a, char *k) { return (*k ? a : 0)[1]; }

// function: tested if p == \null || \valid_read(p)
// function: half_tested if \valid_read(p)
// function: either if \valid_read(a + (0 .. 1)); \valid_read(b + (0 .. 1))
// function: or_null not safe
// termination: not-refuted
// memory safety: not-proved
