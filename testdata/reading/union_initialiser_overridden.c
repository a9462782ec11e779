// A later member replaces the whole union.
union U { char c; int i; };
int main(void) { union U u = { .i = 0x1234, .c = 1 }; while (u.i == 1); return 0; }

// termination: refuted
// memory safety: proved
