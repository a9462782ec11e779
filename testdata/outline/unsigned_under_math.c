// Under --ints math an unsigned difference may be negative.
void safe(unsigned n) { for (unsigned m = n - 5; m > 0; m--); }
void unsafe(unsigned n) { for (unsigned m = n - 5; m != 0; m--); }

// flags: --assume-memory-safe --ints math
// termination: not-proved
// memory safety: assumed
// says: :2:25: loop terminates:
