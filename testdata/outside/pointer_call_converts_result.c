static unsigned char f(void) { return 200; }
static signed char (*p)(void) = (signed char (*)(void))f;
int main(void) { while (p() < 0); }

// termination: refuted
// memory safety: proved
// differs in IR: the signs are inferred
