// a has the outer structure, of one byte.
struct S { char c; };
int main(void) { struct S a; struct S { long l; }; int i = 4; ((char *)&a)[i] = 0; return 0; }

// termination: unknown
// memory safety: refuted
