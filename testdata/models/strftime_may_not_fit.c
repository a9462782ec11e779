#include <time.h>
int main(void) { char text[8]; struct tm t = {0}; strftime(text, 32, "%Y", &t); }

// termination: not-refuted
// memory safety: unknown
