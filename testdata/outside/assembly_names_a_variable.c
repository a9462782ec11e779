static int n;
int main(void) { n = 0; __asm__("movl $1, n(%rip)"); while (n); }

// termination: unknown
// memory safety: proved
// differs in IR: names in the text are not looked up
