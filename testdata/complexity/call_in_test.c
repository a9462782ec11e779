// The test runs once more than the body.
int port(int);
static int limit(void) { for (int j = 0; j < 8; j++) port(j); return port(0); }
void work(unsigned n) {
    for (int i = 0; limit() && i < 10; i++) {}
    while (n != 0) n -= 2;
}

// termination: refuted
// memory safety: proved
// flags: --complexity
// says: 3:26: loop: at most 88 iterations, O(1)
