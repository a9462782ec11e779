// The handler may set the counter back in every round.
#include <signal.h>
static int count;
static void reset(int number) { count = 0; }

int main(void) {
  signal(SIGINT, reset);
  for (count = 0; count < 10; count++) {}
  for (int i = 0; i < 10; i++) {}
}

// says: 2 loops: 1 terminates, 1 is not decided
// termination: unknown
// memory safety: unknown
