// Only the thread writes the flag, and then the loop does not end.
#include <pthread.h>
static int busy;
static void *worker(void *p) { busy = 1; return p; }

int main(void) {
  pthread_t t;
  pthread_create(&t, 0, worker, 0);
  pthread_join(t, 0);
  while (busy) {}
}

// says: 1 loop: 1 is not decided
// termination: unknown
// memory safety: unknown
