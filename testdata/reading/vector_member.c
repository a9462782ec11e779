// A vector is aligned to its size.
typedef int v4 __attribute__((vector_size(16))); struct S { char c; v4 v; };
int main(void) { while (sizeof(struct S) == 32); return 0; }

// termination: refuted
// memory safety: proved
