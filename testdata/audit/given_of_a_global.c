// The given contracts speak of the global n, which is not the parameter that a definition calls so.
int n;
int of_parameter(int n, int *p) { return *p / n; }
int of_global(int m, int *p) { return *p / n; }

// flags: --contracts testdata/audit/given_of_a_global.h
// function: of_parameter not safe
// function: of_global if \valid_read(p); 0 < n
// termination: not-refuted
// memory safety: not-proved
