#include <stdlib.h>
#include <sys/stat.h>
int main(void) { struct stat *status = malloc(sizeof status); stat("a", status); }

// termination: not-refuted
// memory safety: refuted
// differs in IR: a declaration there does not tell the size of a structure
