// The round that sets p to null is the last.
struct node { struct node *next; int key; };
void look(struct node *p, struct node *first) {
  while (p) p = p->key ? p->next : 0;
}

// flags: --assume-memory-safe
// termination: unknown
// memory safety: assumed
// says: terminates if the list at p, by next, is finite
