static int n;
int *const pn = &n;
void ext(void);
int main(void) { n = 0; ext(); while (n); }

// termination: unknown
// memory safety: proved
