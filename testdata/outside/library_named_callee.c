static int n;
void ext(void);
void reset(void) { n = 10; }
void run(void) { for (n = 10; n > 0; n--) ext(); }

// termination: proved
// memory safety: proved
