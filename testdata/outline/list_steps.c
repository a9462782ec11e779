// An offset keeps the depth of a node only if it stays in the node.
struct node { struct node *next; int value; };
struct tree { struct tree *child[2]; int key; };
void descends(struct tree *t, int key) { while (t) t = t->child[t->key < key]; }
void steps_back(struct node *p) { while (p->next) p = p->next - 1; }
void reads_neighbour(struct node *p) { while (p) p = p[1].next; }
void by_bytes(struct node *p) { while (p) p = ((struct node *)((char *)p + sizeof *p))->next; }
void by_a_gap(struct node *p, long gap) { while (p) p = ((struct node *)((char *)p + gap))->next; }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :4:42: loop terminates if the list at t, by its links, is finite
// says: :5:35: loop is not decided
// says: :6:40: loop is not decided
// says: :7:33: loop is not decided
// says: :8:43: loop is not decided
