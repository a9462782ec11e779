// A leaf may be freed while its parent still points at it.
#include <stdlib.h>
extern int __VERIFIER_nondet_int(void);

struct node { struct node *less, *more; int key; };

int main(void) {
  struct node *top = 0;
  for (int left = __VERIFIER_nondet_int(); left > 0; left--) {
    int key = __VERIFIER_nondet_int();
    struct node **link = &top;
    while (*link) link = (*link)->key > key ? &(*link)->less : &(*link)->more;
    struct node *leaf = malloc(sizeof *leaf);
    leaf->less = leaf->more = 0;
    leaf->key = key;
    *link = leaf;
    if (link != &top && key == 7) free(leaf);
  }
  return 0;
}

// termination: unknown
// memory safety: refuted
