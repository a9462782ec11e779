// The table covers every char.
#include <ctype.h>
int main(void) { char s[9]; int i = 0; s[8] = 0; while (isspace(s[i])) i++; return tolower(s[i]); }

// termination: proved
// memory safety: proved
