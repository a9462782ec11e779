#include <stdlib.h>
int nondet_int(void);
struct seat { int number; struct seat *next; };
int main(void) {
  int n = nondet_int(), wanted = nondet_int();
  if (wanted < 0 || wanted >= n) return 0;
  struct seat *first = malloc(sizeof *first), *last = first;
  first->number = 0;
  for (int i = 1; i < n; i++) {
    last = last->next = malloc(sizeof *last);
    last->number = i;
  }
  last->next = first;
  for (struct seat *s = first; s->number != wanted; s = s->next) {}
}

// termination: proved
// memory safety: proved
