static int f(int x, int y) { return y; }
static int (*p)(int) = (int (*)(int))f;
int main(void) { while (p(1)); }

// termination: unknown
// memory safety: unknown
