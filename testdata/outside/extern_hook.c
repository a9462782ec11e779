extern void (*hook)(void);
int flag;
int main(void) { flag = 0; hook(); while (flag); }

// termination: unknown
// flags: --assume-memory-safe
// memory safety: assumed
// says: a call through a pointer of unknown origin returns
