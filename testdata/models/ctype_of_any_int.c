// A ctype function indexes a table with its argument.
#include <ctype.h>
int nondet_int(void);
int main(void) { return isdigit(nondet_int()); }

// termination: unknown
// memory safety: refuted
