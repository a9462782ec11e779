#include <stdlib.h>
int nondet_int(void);
struct item { long size, weight; struct item *next; };
struct row { struct row *next; struct item *items; };
int main(void) {
  struct row *rows = 0;
  for (int n = nondet_int(); n > 0; n--) {
    struct item *items = 0;
    for (int k = nondet_int(); k > 0; k--) {
      struct item *first = malloc(sizeof *first);
      first->next = items;
      items = first;
    }
    struct row *r = malloc(sizeof *r);
    r->items = items;
    r->next = rows;
    rows = r;
  }
  for (struct row *r = rows; r; r = r->next)
    if (r != rows && r != rows->next) r->items->weight = 0;
}

// termination: not-proved
// memory safety: refuted
// slow: several graphs fail before the answer
