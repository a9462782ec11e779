static int n, copy;
__attribute__((used)) static void tick(void) { copy = n; }
int main(void) { for (n = 0; n < 1000; n++); }

// termination: proved
// memory safety: proved
