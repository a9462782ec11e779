// Nothing else can reach a local whose address is never taken.
int main(void) { struct { volatile int i; } s; for (s.i = 0; s.i < 3; s.i++); return 0; }

// termination: proved
// memory safety: proved
// differs in IR: IR has no variables whose address is never taken
// says: s.i increases
