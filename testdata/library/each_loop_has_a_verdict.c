// One loop's fault does not hide the other's proof.
void down(int n) { while (n > 0) n--; }
void spin(int n) { while (n > 0) n |= 1; }

// flags: --assume-memory-safe
// says: 2:20: loop terminates
// says: 3:20: loop hangs for n = 1
// termination: refuted
// memory safety: assumed
