// div divides.
#include <stdlib.h>
int nondet_int(void);
int main(void) { return div(1, nondet_int()).quot; }

// termination: unknown
// memory safety: proved
