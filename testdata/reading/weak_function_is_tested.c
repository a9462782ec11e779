// Every test of a weak symbol gives the same answer.
__attribute__((weak)) void hook(void);
int main(void) { if (hook) hook(); }

// termination: proved
// memory safety: proved
// differs in IR: the IR reader does not model weak declarations
