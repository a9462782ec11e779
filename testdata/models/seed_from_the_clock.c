#include <stdlib.h>
#include <time.h>
int main(void) { int a[10]; srand(time(0)); a[rand() % 11] = 0; }

// termination: not-refuted
// memory safety: refuted
