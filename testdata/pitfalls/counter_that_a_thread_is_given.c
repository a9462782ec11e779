// The thread names no global, but may set the counter back through its argument.
#include <pthread.h>
static void *worker(void *p) { *(int *)p = 0; return p; }

int main(void) {
  pthread_t t;
  int i;
  pthread_create(&t, 0, worker, &i);
  for (i = 0; i < 10; i++) {}
}

// says: 1 loop: 1 is not decided
// termination: unknown
// memory safety: unknown
