static void row(void) { for (int j = 0; j < 8; j++) {} }
void work(unsigned n) {
    for (int i = 0; i < 10; i++) row();
    while (n != 0) n -= 2;
}

// termination: refuted
// memory safety: proved
// flags: --complexity
// says: 1:25: loop: at most 80 iterations, O(1)
// says: complexity:    no polynomial bound found
