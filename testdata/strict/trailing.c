#include <stdlib.h>
struct packet { int size; char data[1]; };
int main(void) { struct packet *p = malloc(sizeof *p + 9); for (int i = 0; i < 10; i++) p->data[i] = 0; }

// flags: --strict-arrays
// differs in IR: --strict-arrays is for C
// termination: proved
// memory safety: proved
