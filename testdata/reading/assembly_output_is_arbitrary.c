// The output of assembly may be anything, and no refutation may choose it.
int main(void) { int x = 0; do __asm__("mov $0, %0" : "=r"(x)); while (x); }

// termination: unknown
// memory safety: proved
