#include <stdlib.h>
int main(void) { int a[10]; unsigned seed = 1; a[rand_r(&seed) % 10] = a[lrand48() % 10] = 0; }

// termination: proved
// memory safety: proved
