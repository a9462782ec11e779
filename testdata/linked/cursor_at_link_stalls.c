// The cursor stays where it is at an equal key.
#include <stdlib.h>
extern int __VERIFIER_nondet_int(void);

struct node { struct node *less, *more; int key; };

int main(void) {
  struct node *top = 0;
  for (int left = __VERIFIER_nondet_int(); left > 0; left--) {
    int key = __VERIFIER_nondet_int();
    struct node **link = &top;
    while (*link)
      if ((*link)->key != key) link = (*link)->key > key ? &(*link)->less : &(*link)->more;
    struct node *leaf = malloc(sizeof *leaf);
    leaf->less = leaf->more = 0;
    leaf->key = key;
    *link = leaf;
  }
  return 0;
}

// termination: refuted
// memory safety: proved
