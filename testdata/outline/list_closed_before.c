// A list that is finite when the function begins need not be so when the loop does.
struct node { struct node *next; int value; };
void untouched(struct node *p) { while (p) p = p->next; }
void closed(struct node *p, int c) { if (c && p) p->next = p; while (p) p = p->next; }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :3:34: loop terminates if the list at p, by next, is finite
// says: :4:63: loop terminates if the list at p (at the loop's start), by next, is finite
