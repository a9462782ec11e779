// So it does where the members are too many for an input each.
struct big { int v[100]; } nondet_big(void);
int main(void) { int t = 0; while (nondet_big().v[70] == t) t = !t; }

// termination: not-proved
// memory safety: proved
