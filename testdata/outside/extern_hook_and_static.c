extern void (*hook)(void);
static int flag;
int main(void) { flag = 0; hook(); while (flag); }

// termination: proved
// flags: --assume-memory-safe
// memory safety: assumed
