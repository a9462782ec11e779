// Another locale has more letters.
#include <ctype.h>
#include <locale.h>
int main(void) { setlocale(LC_ALL, ""); while (isalpha(228)); }

// termination: unknown
// memory safety: proved
