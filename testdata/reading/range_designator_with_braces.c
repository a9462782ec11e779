// The braces initialise every element of the range.
struct slot { int fd, used; };
static struct slot t[4] = { [0 ... 3] = { -1, 0 } };
int main(void) { char seen[8] = {0}; seen[t[2].fd] = 1; return 0; }

// termination: unknown
// memory safety: refuted
