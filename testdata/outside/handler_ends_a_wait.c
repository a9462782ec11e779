static int done;
__attribute__((used)) static void tick(void) { done = 1; }
int main(void) { while (!done); }

// termination: unknown
// memory safety: proved
