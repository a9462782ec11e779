// A list that is linked both ways is finite, and yet a walk may go to and fro in it.
struct node { struct node *next, *prev; int key; };
void seek(struct node *p, int key) { while (p && p->key != key) p = p->key < key ? p->next : p->prev; }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :3:38: loop terminates if the list at p, by any mix of next and prev, is finite
