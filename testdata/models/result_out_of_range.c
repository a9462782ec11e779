#include <errno.h>
#include <unistd.h>
int nondet_int(void);
int main(void) {
  char a[2];
  if (nondet_int()) a[errno] = 0;
  else if (nondet_int()) a[optind] = 0;
  else a[close(3) + 1] = 0;
}

// termination: not-refuted
// memory safety: not-refuted
