int main(void) { char b[16]; for (char *p = b + 8; p >= b;) p -= 1L << 62; }

// termination: not-proved
// memory safety: proved
