#include <stdio.h>
#include <time.h>
int main(void) { char text[32]; struct tm t = {0}; if (strftime(text, 32, "%c", &t)) puts(text); }

// termination: proved
// memory safety: proved
