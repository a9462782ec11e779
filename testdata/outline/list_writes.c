// Only a write to another named field surely leaves the links alone.
struct node { char text[8]; union { struct node *next, *back; }; int value; };
void field(struct node *p) { for (; p; p = p->next) p->value = 0; }
void spill(struct node *p, int i) { for (; p; p = p->next) p->text[i] = 1; }
void neighbour(struct node *p) { for (; p; p = p->next) if (p->value) p[1].next = p; }
void overlay(struct node *p) { for (struct node *q; p; p = q) if ((q = p->next) && q->value) q->back = p; }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :3:30: loop terminates if the list at p, by next, is finite
// says: :4:37: loop terminates if the list at p, by next, is finite, and no other write overlaps the links
// says: :5:34: loop terminates if the list at p, by next, is finite, and no other write overlaps the links
// says: :6:32: loop terminates if the list at p, by next, is finite, and no other write overlaps the links
