// Assembly that is given an address may write there.
int main(void) { int x = 0; __asm__ volatile("movl $1, (%0)" :: "r"(&x)); while (x); }

// termination: unknown
// memory safety: proved
