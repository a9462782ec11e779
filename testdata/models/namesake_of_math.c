// This logf is not the one of math.h, and may write through its argument.
void logf(int *);
int main(void) { int x = 0; logf(&x); while (x); }

// termination: not-proved
// memory safety: proved
