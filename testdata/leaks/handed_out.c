#include <stdlib.h>
void adopt(char *);
int main(void) { adopt(malloc(1)); }

// flags: --check-leaks
// termination: proved
// memory safety: proved
// says: no leaks:      unknown
