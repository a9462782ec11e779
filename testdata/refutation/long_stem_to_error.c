// The index leaves the array only after a million rounds.
extern int __VERIFIER_nondet_int(void);

char table[1000000];
int main(void) { int n = __VERIFIER_nondet_int(), i = 0; while (i < n) i++; return table[i]; }

// termination: not-proved
// memory safety: refuted
// slow: the interpreter replays the whole stem
