// A noreturn function may call what it is handed.
_Noreturn void run(void (*)(void));
void task(void) { for (;;); }
int main(void) { run(task); }

// termination: not-proved
// memory safety: proved
