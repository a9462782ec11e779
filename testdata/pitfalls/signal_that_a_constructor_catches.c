// The handler is set before main runs, and may set the counter back in every round.
#include <signal.h>
static int count;
static void reset(int number) { count = 0; }
__attribute__((constructor)) static void start(void) { signal(SIGINT, reset); }

int main(void) {
  for (count = 0; count < 10; count++) {}
}

// says: 1 loop: 1 is not decided
// termination: unknown
// memory safety: unknown
