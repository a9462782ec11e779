void race(int hare, int tortoise, int step) {
    while (hare > 0 && hare < tortoise * tortoise) {
        hare = 7 * hare + step * step;
        tortoise *= -2;
    }
}

// termination: proved
// memory safety: proved
// flags: --complexity --ints math
// says: one side of a test outgrows the other
// says: iterations and recursive calls, O(log n)
