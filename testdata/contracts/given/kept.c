// Functions that require the same of a structure. Not all of them leave it so.
#include <stddef.h>

struct ring { char *slots; size_t capacity, head; };

void put(struct ring *r, char c) {
  r->slots[r->head] = c;
  r->head = r->head + 1 < r->capacity ? r->head + 1 : 0;
}

void put_last(struct ring *r, char c) {
  r->slots[r->head] = c;
  r->head = r->head + 1 <= r->capacity ? r->head + 1 : 0;
}

char take(struct ring *r) {
  r->head = (r->head + r->capacity - 1) % r->capacity;
  char c = r->slots[r->head];
  r->slots[r->head] = 0;
  return c;
}

// No more than this is required, and only a driver proves it.
#include <stdlib.h>
struct ring *create(unsigned char capacity) {
  struct ring *r = malloc(sizeof *r);
  if (capacity == 0) {
    free(r);
    return NULL;
  }
  *r = (struct ring){malloc(capacity), capacity, 0};
  return r;
}
