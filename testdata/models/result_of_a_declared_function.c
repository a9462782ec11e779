#include <sched.h>
#include <stdlib.h>
int main(void) { char a[17]; a[sched_yield() + 1] = a[MB_CUR_MAX] = 0; }

// termination: not-refuted
// memory safety: not-refuted
// differs in IR: it does not tell which header declares a function
