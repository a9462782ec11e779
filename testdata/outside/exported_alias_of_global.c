static int n;
extern int m __attribute__((alias("n")));
void ext(void);
int main(void) { n = 0; ext(); while (n); }

// termination: unknown
// memory safety: proved
