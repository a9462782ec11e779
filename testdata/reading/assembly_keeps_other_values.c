// Assembly changes its outputs, and with no clobber of memory nothing else.
int n = 9;
int main(void) { for (int x; n > 0; n--) __asm__ volatile("rdtsc" : "=a"(x) :: "edx"); }

// termination: proved
// memory safety: proved
// differs in IR: assembly with operands is a call there
