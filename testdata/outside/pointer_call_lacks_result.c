static int g;
static void f(int x) { g = x; }
static int (*p)(int) = (int (*)(int))f;
int main(void) { while (p(1)); }

// termination: unknown
// memory safety: unknown
