void race(int hare, int tortoise) {
    while (hare >= 0 && hare < tortoise) hare *= 3, tortoise *= 2;
}

// termination: refuted
// memory safety: proved
// flags: --complexity --ints math
// says: complexity:    no polynomial bound found
