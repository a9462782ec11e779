// Nor is this round, which may write a global.
unsigned long long round(unsigned long long);
int busy;
int main(void) { round(3); while (busy); }

// termination: not-proved
// memory safety: proved
