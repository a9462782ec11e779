// Structures, lists, globals and recursion.
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct node { struct node *next; int key; };
struct message { uint8_t *body; uint16_t size; unsigned seen; unsigned kind : 3, live : 1; };

// Memory is well-formed: no list is a ring, and no two blocks overlap.
int length(const struct node *n) {
  int count = 0;
  for (; n; n = n->next) count++;
  return count;
}

int ring(const struct node *n, const struct node *other) {
  while (n->next == other) n = other;
  return n->key;
}

void overlap(int *i, int *out) {
  for (*i = 0; *i < 3; ++*i) *out = 0;
}

void remove_key(struct node *head, int key) {
  for (struct node *n = head; n;) // hangs
    if (n->key != key + 1) n = n->next;
}

// The counter in memory changes, and steers nothing.
void take(struct message *given) {
  struct message m = *given;
  if (m.kind != 5 || !m.live) return;
  for (int at = 0; at < m.size; at += m.body[at]) given->seen++; // hangs
}

// Here it comes to steer, by way of another cell, after many rounds.
void take_limited(struct message *m, unsigned *copy) {
  m->seen = *copy = 0;
  for (int at = 0; at < m->size && *copy < 1000; at += m->body[at]) *copy = m->seen++ / 512 * 512;
}

void by_value(struct message m) {
  while (m.size > 4) m.size -= m.seen; // hangs
}

void after_free(struct node *old, unsigned step) {
  free(old);
  for (unsigned i = 0; i < 9; i += step); // hangs
}

unsigned exported_step = 1;
static unsigned private_step = 1;

void by_exported(void) {
  for (unsigned i = 0; i < 9; i += exported_step); // hangs
}

void by_private(void) {
  for (unsigned i = 0; i < 9; i += private_step);
}

static void pad(unsigned wanted, unsigned unit) {
  while (wanted > unit) wanted -= unit; // hangs
}

static void pad_checked(unsigned wanted, unsigned unit) {
  while (wanted > unit) wanted -= unit;
}

void pad_both(const struct message *m) {
  if (m->body[0] != 'P') return;
  if (m->body[1]) pad_checked(m->size, m->body[1]);
  pad(m->size, m->body[1]);
}

// The inner loop comes to its head for ever, and leaves it each time.
void nested(unsigned step) {
  for (unsigned i = 0; i < 9; i += step) // hangs
    for (int k = 0; k < 2; k++);
}

int follow(const uint8_t *links, uint8_t at) { // hangs
  return links[at] == 255 ? at : follow(links, links[at]);
}

int follow_fixed(const uint8_t *links, uint8_t at) {
  return links[at] <= at ? at : follow_fixed(links, links[at]);
}
