// -STEP is negative.
enum { STEP = 2 };
enum { BACK = -STEP };
int main(void) { while (BACK < 0); return 0; }

// termination: refuted
// memory safety: proved
