int nondet_int(void);
int main(void) { _Complex int z = 1, w = nondet_int(); return z / w; }

// termination: unknown
// memory safety: proved
