#include <stdlib.h>
int nondet_int(void);
int main(void) { return div(nondet_int(), -1).quot; }

// flags: --check-overflow
// termination: proved
// memory safety: proved
// says: no overflow:   refuted
