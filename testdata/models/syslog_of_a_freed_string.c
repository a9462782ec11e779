#include <stdlib.h>
#include <syslog.h>
int main(void) { char *name = calloc(1, 1); free(name); syslog(LOG_ERR, "%s", name); }

// termination: not-refuted
// memory safety: refuted
