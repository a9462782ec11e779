#include <stdlib.h>
int nondet_int(void);
struct node { struct node *next; };
int main(void) {
  struct node *list = 0;
  for (int n = nondet_int(); n > 0; n--) {
    struct node *first = malloc(sizeof *first);
    first->next = list;
    list = first;
  }
  while (list && list->next) {
    struct node *rest = list->next;
    free(list);
    list = rest;
  }
}

// flags: --check-leaks
// termination: proved
// memory safety: proved
// says: no leaks:      refuted
// says: list_freed_but_the_last.c:7:26: leak: the block of 8 bytes that is allocated here is lost
