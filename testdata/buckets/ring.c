#include <stdlib.h>
int nondet_int(void);
struct entry { struct entry *next; };
static struct entry *table[4];
int main(void) {
  for (int n = nondet_int(); n > 0; n--) {
    struct entry *e = malloc(sizeof *e);
    int h = nondet_int() & 3;
    e->next = n == 2 ? e : table[h];
    table[h] = e;
  }
  for (int h = 0; h < 4; h++)
    while (table[h]) {
      struct entry *e = table[h];
      table[h] = e->next;
    }
}

// termination: refuted
// memory safety: not-refuted
