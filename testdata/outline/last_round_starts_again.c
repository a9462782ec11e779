// The round that sets p to first is not the last.
struct node { struct node *next; int key; };
void look(struct node *p, struct node *first) {
  while (p) p = p->key ? p->next : first;
}

// flags: --assume-memory-safe
// termination: refuted
// memory safety: assumed
