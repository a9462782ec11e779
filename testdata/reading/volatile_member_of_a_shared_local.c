// Once its address is taken, a volatile member may change.
int main(void) { struct { volatile int i; } s, *p = &s; for (s.i = 0; s.i < 3; s.i++); return !p; }

// termination: refuted
// memory safety: proved
