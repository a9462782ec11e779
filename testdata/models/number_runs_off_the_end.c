// In base 16 the letter belongs to it.
#include <stdlib.h>
int main(void) { char s[3] = {'1', '2', 'f'}; return strtol(s, 0, 16); }

// termination: unknown
// memory safety: refuted
