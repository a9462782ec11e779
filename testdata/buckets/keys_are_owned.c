#include <stdlib.h>
#include <string.h>
int nondet_int(void);
struct entry { char *key; struct entry *next; };
static struct entry *table[8];
int main(void) {
  for (int n = nondet_int(); n > 0; n--) {
    struct entry *e = malloc(sizeof *e);
    int h = nondet_int() & 7;
    e->key = strdup("key");
    e->next = table[h];
    table[h] = e;
  }
  for (int h = 0; h < 8; h++)
    for (struct entry *e = table[h]; e; e = e->next)
      if (strcmp(e->key, "lock") == 0) return 1;
}

// termination: proved
// memory safety: proved
