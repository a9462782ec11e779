// __builtin_strlen returns a size_t, so the difference wraps.
int main(void) { while (__builtin_strlen("a") - 2 > 5); return 0; }

// termination: refuted
// memory safety: proved
