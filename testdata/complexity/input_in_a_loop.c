int __VERIFIER_nondet_int(void);
int main(void) { for (int i = 0; i < 2; i++) for (int n = __VERIFIER_nondet_int(); n > 0; n--) {} }

// termination: proved
// memory safety: proved
// flags: --complexity
// says: complexity:    no polynomial bound found
// slow: every attempt looks for a bound
