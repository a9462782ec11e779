// After start, count does not end.
#include <pthread.h>
static int step = 1;
static void *worker(void *p) { step = 0; return p; }
void start(pthread_t *t) { pthread_create(t, 0, worker, 0); }
void count(void) { for (int i = 0; i < 10; i += step) {} }

// termination: not-proved
// memory safety: not-proved
