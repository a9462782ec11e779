int nondet_int(void);
int main(void) { _Complex int z = nondet_int(); return z + z; }

// flags: --check-overflow
// termination: proved
// memory safety: proved
// says: signed overflow: the result
