#include <stddef.h>

struct ring {
  unsigned char *slots;
  size_t capacity, head;
};

void ring_put(struct ring *r, unsigned char byte);
unsigned char ring_take(struct ring *r);
unsigned checksum(const unsigned char *data, size_t length);
