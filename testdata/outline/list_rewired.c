// Reversing a list stays behind the walk; appending to it does not.
struct node { struct node *next; };
struct queue { struct node *tail; };
void reverse(struct node *p) { for (struct node *done = 0, *next; p; done = p, p = next) next = p->next, p->next = done; }
void requeue(struct node *p, struct queue *q) { for (struct node *next; p; p = next) next = p->next, q->tail->next = p, q->tail = p; }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :4:32: loop terminates if the list at p, by next, is finite
// says: :5:49: loop is not decided
