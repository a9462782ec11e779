// A jump into the body makes two cycles of one statement, and neither has all its rounds.
volatile int sink;
void skipping(void) {
    int n = 100;
    goto inside;
    _Pragma("loopbound min 0 max 3")
    while (n-- > 0) { if (n & 1) continue; inside: sink = 0; }
}
void nested(void) {
    int n = 100;
    goto inside;
    _Pragma("loopbound min 0 max 4")
    while (n-- > 0) {
        if (n & 1) continue;
        inside: while (n % 8 == 4) n--;
    }
}

// flags: --check-bounds --complexity
// most: 7
// says: the loop bound of 3 is not decided
// says: the loop bound of 4 is not decided
// termination: proved
// memory safety: proved
