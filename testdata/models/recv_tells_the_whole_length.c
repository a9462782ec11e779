#include <sys/socket.h>
int main(void) { char data[8]; long n = recv(3, data, 7, MSG_TRUNC); if (n >= 0) data[n] = 0; }

// termination: not-refuted
// memory safety: not-proved
