// The branch is never taken, but a long double is not modelled.
int main(void) { long double x = 1.0f; while (x < 0.0f) {} return 0; }

// termination: not-refuted
// memory safety: proved
