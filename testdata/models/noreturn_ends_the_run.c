// A function whose address stays in the program is not called back.
int nondet_int(void);
_Noreturn void panic(const char *);
void spin(void) { for (;;); }
int main(void) { void (*volatile kept)(void) = spin; for (int i = 0;; i++) if (i > 9) panic("full"); }

// termination: proved
// memory safety: proved
