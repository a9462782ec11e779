// A function without a model reads its string.
#include <stdio.h>
int main(void) { char name[2] = {'a', 'b'}; return remove(name); }

// termination: unknown
// memory safety: refuted
