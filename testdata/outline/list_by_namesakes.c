// Two links may have the same last name. Each list may be finite while a walk along both is not.
struct node { struct { struct node *next; } row, column; int turns; };
void walk(struct node *p) { while (p) p = p->turns ? p->row.next : p->column.next; }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :3:29: loop terminates if the list at p, by any mix of row.next and column.next, is finite
