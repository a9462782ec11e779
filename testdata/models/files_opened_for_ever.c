#include <stdio.h>
int main(void) { for (FILE *f; (f = fopen("a", "r")) && fgetc(f) != 'q';); }

// termination: refuted
// memory safety: proved
