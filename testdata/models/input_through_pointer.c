// An input function may fill what it is given.
void nondet_fill(int *);
int main(void) { int x = 0; nondet_fill(&x); while (x); }

// termination: not-proved
// memory safety: proved
