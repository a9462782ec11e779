// No declaration of the library's index returns a short, so this one may write through its argument.
short index(int *, int);
int main(void) { int x = 0; index(&x, 0); while (x); }

// termination: not-proved
// memory safety: proved
