#include <sys/socket.h>
int main(void) { struct sockaddr peer; socklen_t size = 100; accept(3, &peer, &size); }

// termination: not-refuted
// memory safety: unknown
