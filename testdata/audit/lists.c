// A walk is safe while every link stays a node or null.
struct node { int value; struct node *next; };
static struct node first;
int sum(struct node *h) { int t = 0; for (; h; h = h->next) t |= h->value; return t; }
int two_steps(struct node *h) { int t = 0; for (; h; h = h->next->next) t |= h->value; return t; }
void cut(struct node *h) { for (; h; h = h->next) if (h->value) h->next = 0; }
void askew(struct node *h) { for (; h; h = h->next) *(struct node **)((char *)h + 4) = h; }
int own_head(long junk) { int t = 0; for (struct node *p = &first; p; p = p->next) first.next = (struct node *)junk, t |= p->value; return t; }

// function: sum if readable_node_list(h)
// function: two_steps not safe
// function: cut if valid_node_list(h); no other write overlaps the links
// function: askew not safe
// function: own_head not safe
// termination: not-refuted
// memory safety: not-proved
