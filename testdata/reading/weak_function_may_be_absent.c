// A weak function that no file defines is null.
__attribute__((weak)) void hook(void);
int main(void) { while (!hook); }

// termination: unknown
// memory safety: proved
