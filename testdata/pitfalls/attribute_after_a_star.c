void spin(int **p) { for (;;) {} }
int main(void) { int *__attribute__((cleanup(spin))) p = 0; }

// termination: refuted
// memory safety: proved
// says: attribute_after_a_star.c:1:22: loop does not terminate
