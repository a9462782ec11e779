#include <sys/socket.h>
int main(void) { char data[8]; recv(3, data, 9, 0); }

// termination: not-refuted
// memory safety: refuted
