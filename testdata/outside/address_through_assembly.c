static int g;
int main(void) { unsigned long p; __asm__("mov %1, %0" : "=r"(p) : "r"((unsigned long)&g)); g = 0; *(int *)p = 1; while (g); }

// termination: unknown
// flags: --assume-memory-safe
// memory safety: assumed
