// This rand takes its state, and need not stay above zero.
int rand(int *);
int main(void) { int state = 0; while (rand(&state) < 0); }

// termination: refuted
// memory safety: proved
