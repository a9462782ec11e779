#include <poll.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>
int main(void) {
  struct stat status; struct timeval now; struct timespec pause; struct pollfd files[2]; int ends[2];
  fstat(0, &status), gettimeofday(&now, 0), clock_gettime(0, &pause), nanosleep(&pause, 0), pipe(ends), poll(files, 2, 0);
}

// termination: proved
// memory safety: proved
