#include <stdlib.h>
int nondet_int(void);
struct node { struct node *next; };
static void drop(struct node *n) {
  if (n) { drop(n->next); free(n); }
}
int main(void) {
  struct node *list = 0;
  for (int n = nondet_int(); n > 0; n--) {
    struct node *first = malloc(sizeof *first);
    first->next = list;
    list = first;
  }
  drop(list);
}

// flags: --check-leaks
// termination: proved
// memory safety: proved
// says: no leaks:      proved
