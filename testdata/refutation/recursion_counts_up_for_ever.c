// No state comes back, and the stack of any real run fills up first.
void f(int n) { if (n > 0) f(n + 1); }
int main(void) { f(1); }

// flags: --ints math
// termination: refuted
// memory safety: proved
