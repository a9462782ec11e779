// Copying a structure reads its volatile member anew.
static struct device { int id; volatile int busy; } device;
int main(void) { struct device seen; do seen = device; while (seen.busy); }

// termination: refuted
// memory safety: proved
// differs in IR: IR has a volatile copy
