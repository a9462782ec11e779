// A _Bool in it is 0 or 1, and a pointer is not an uninitialised one.
struct s { _Bool b; int *p; } nondet_s(void);
int main(void) { struct s s = nondet_s(); while (*(char *)&s.b > 1); return *s.p; }

// termination: not-refuted
// memory safety: unknown
// differs in IR: IR does not tell what the structure holds
