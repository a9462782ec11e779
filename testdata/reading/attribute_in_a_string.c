// A string that looks like an attribute is only a string.
int main(void) { while (sizeof("__attribute__((a,b,c))") == 23); return 0; }

// termination: refuted
// memory safety: proved
