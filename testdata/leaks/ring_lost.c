#include <stdlib.h>
struct node { struct node *next; };
int main(void) {
  struct node *ring = malloc(sizeof *ring);
  ring->next = ring;
}

// flags: --check-leaks
// termination: proved
// memory safety: proved
// says: no leaks:      refuted
