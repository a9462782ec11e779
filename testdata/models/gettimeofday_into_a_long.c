#include <sys/time.h>
int main(void) { long now; gettimeofday((struct timeval *)&now, 0); }

// termination: not-refuted
// memory safety: refuted
// differs in IR: a declaration there does not tell the size of a structure
