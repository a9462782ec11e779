// The cycle through the label is reported at the inner loop, which has 5 rounds however small n is.
volatile int sink;
void resume(int n) {
    goto inside;
    while (n > 0) {
        if (--n & 1) continue;
    inside:
        for (int i = 0; i < 5; i++) sink = 1;
    }
}

// flags: --complexity
// most: 8
// says: 2 loops: 2 terminate
// termination: proved
// memory safety: proved
