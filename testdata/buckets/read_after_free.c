#include <stdlib.h>
int nondet_int(void);
struct entry { unsigned key; int count; struct entry *next; };
static struct entry *find(struct entry **table, unsigned key) {
  for (struct entry *e = table[key % 4]; e; e = e->next)
    if (e->key == key) return e;
  return 0;
}
static void add(struct entry **table, unsigned key) {
  struct entry *e = find(table, key);
  if (e) { e->count = 2; return; }
  e = malloc(sizeof *e);
  e->key = key;
  e->next = table[key % 4];
  table[key % 4] = e;
}
int main(void) {
  struct entry **table = malloc(4 * sizeof *table);
  for (int i = 0; i < 4; i++) table[i] = 0;
  for (int n = nondet_int(); n > 0; n--) add(table, nondet_int());
  for (int i = 0; i < 4; i++)
    for (struct entry *e = table[i], *next; e; e = next) {
      next = e->next;
      free(e);
    }
  find(table, nondet_int());
}

// termination: not-proved
// memory safety: refuted
// slow: several graphs fail before the answer
