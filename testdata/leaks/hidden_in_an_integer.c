#include <stdlib.h>
static unsigned long hidden;
int main(void) { hidden = ~(unsigned long)malloc(1); }

// flags: --check-leaks
// termination: proved
// memory safety: proved
// says: no leaks:      unknown
