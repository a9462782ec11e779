// An unbounded char stands for a real one, which the table covers.
#include <ctype.h>
int main(void) { char s[9]; int i = 0; s[8] = 0; while (isspace(s[i])) i++; }

// flags: --ints math
// termination: proved
// memory safety: proved
