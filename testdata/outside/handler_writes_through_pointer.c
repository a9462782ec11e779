static int *p;
__attribute__((used)) static void tick(void) { *p = 1; }
int main(void) { int x; p = &x; x = 0; while (x); }

// termination: unknown
// memory safety: proved
