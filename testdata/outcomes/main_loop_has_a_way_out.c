// None of these has an exit, yet each run of them ends, after very many rounds.
void exit(int), blink(int);
_Noreturn void reboot(void);
static char seen[4];

static unsigned mixed(unsigned n) { return n * 0x9e3779b1u ^ 0x12345678u; }

void exits(void) { for (unsigned n = 0;; n++) if (mixed(n) == 0) exit(0); }
void reboots(void) { for (unsigned n = 0;; n++) if (mixed(n) == 0) reboot(); }
void divides(void) { for (unsigned n = 0;; n++) blink(100 / mixed(n)); }
void overruns(void) { for (unsigned n = 0;; n++) seen[mixed(n) ? 0 : 4] = 1; }

// flags: --assume-memory-safe
// termination: not-refuted
// memory safety: assumed
// says: a fault or a call in it may end the run
