// A recursion is unfolded once, and no run may go deeper.
static void fill(char *to, int n) { char spare[4]; if (!to) fill(spare, 4); else for (int i = 0; i < n; i++) to[i] = 0; }
static void spill(char *to, int n) { char spare[4]; if (n < 2) spill(spare, n + 1); else to[n * 2] = 0; }
void skip(void) { fill(0, 9); }
void deeper(void) { char own[1]; spill(own, 0); }

// function: skip safe
// function: deeper not safe
// termination: not-refuted
// memory safety: not-proved
