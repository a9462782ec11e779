// Each call gives a new structure.
struct pair { char tag; int v; } nondet_pair(void);
int main(void) { int t = 0; while (nondet_pair().v == t) t = !t; }

// termination: refuted
// memory safety: proved
// differs in IR: IR does not tell what the structure holds
// says: the choice of nondet_pair().v is 1
