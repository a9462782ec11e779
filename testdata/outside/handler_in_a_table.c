static int i, a[2];
static void tick(void) { i = 2; }
__attribute__((used)) static void (*const vectors[])(void) = {tick};
int main(void) { return a[i]; }

// termination: unknown
// memory safety: unknown
