__attribute__((used)) static int n;
void ext(void);
int main(void) { n = 0; ext(); while (n); }

// termination: unknown
// memory safety: proved
