// In C, end - words is a quarter of the rounds.
void walk(int *words, int *end) { for (char *p = (char *)words; p < (char *)end; p++) {} }

// flags: --complexity
// says: complexity:    at most max(0, (char *)end - (char *)words) iterations
// termination: proved
// memory safety: proved
