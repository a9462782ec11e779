// Unseen code may have been given the function that a library returns, and call it.
static int n;
static void reset(void) { n = 0; }
void (*resetter(void))(void) { return reset; }
void unseen(void);
void safe(void) { for (int i = 0; i < 9; i++) unseen(); }
void unsafe(void) { for (n = 0; n < 9; n++) unseen(); }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :6:19: loop terminates:
// says: :7:21: loop terminates if unseen() does not write n
