// The literal has the four bytes of its string.
int main(void) { char *p = (char[]){"abc"}; return p[2] != 'c'; }

// termination: proved
// memory safety: proved
