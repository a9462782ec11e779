static int n;
__attribute__((used)) static void tick(void) { n = 1; }
int main(void) { n = 0; while (n); }

// termination: unknown
// memory safety: proved
// says: these interrupt handlers return and are safe: tick
