#include "ring.h"

void ring_put(struct ring *r, unsigned char byte) {
  r->slots[r->head] = byte;
  r->head = r->head + 1 < r->capacity ? r->head + 1 : 0;
}

unsigned char ring_take(struct ring *r) {
  r->head = (r->head + r->capacity - 1) % r->capacity;
  unsigned char byte = r->slots[r->head];
  r->slots[r->head] = 0;
  return byte;
}

unsigned checksum(const unsigned char *data, size_t length) {
  unsigned sum = 0;
  for (size_t i = 0; i < length; i++)
    sum += data[i];
  return sum;
}
