static int n;
static void (*hook)(void);
static void set(void) { n = 1; }
__attribute__((used)) static void tick(void) { hook(); }
int main(void) { hook = set; n = 0; while (n); }

// termination: unknown
// memory safety: proved
