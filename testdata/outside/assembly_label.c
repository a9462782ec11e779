int main(void) { __asm__ volatile("1:jmp 1b"); }

// termination: unknown
// memory safety: unknown
