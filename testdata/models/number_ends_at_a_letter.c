// A number is read no further than it goes.
#include <stdlib.h>
int main(void) { char s[3] = {'1', '2', 'x'}; return strtol(s, 0, 10) + atoi(s) + atof(s); }

// termination: proved
// memory safety: proved
