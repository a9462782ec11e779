// A buffer that grows is null only while it has no room.
#include <stdlib.h>

struct text { char *bytes; size_t used, room; };

void add(struct text *t, char c) {
  if (t->used >= t->room) {
    t->room += 16;
    t->bytes = realloc(t->bytes, t->room);
  }
  t->bytes[t->used++] = c;
}

void add_too_late(struct text *t, char c) {
  if (t->used >= t->room) {
    t->bytes = realloc(t->bytes, t->room);
    t->room += 16;
  }
  t->bytes[t->used++] = c;
}

// termination: unknown
// memory safety: unknown
// function: add if \valid(t); \valid(t->bytes + (0 .. t->room - 1)); t->bytes == \null || \freeable(t->bytes); t->used <= t->room; t->bytes == \null || !(\base_addr(t) == \base_addr(t->bytes))
// function: add_too_late not safe
