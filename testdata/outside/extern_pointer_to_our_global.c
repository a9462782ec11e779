extern int *p;
int flag;
int main(void) { flag = 0; *p = 1; while (flag); }

// termination: unknown
// flags: --assume-memory-safe
// memory safety: assumed
