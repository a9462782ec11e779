// flags: --assume-memory-safe
// termination: refuted
// memory safety: assumed
// says: 4 loops: 1 terminates, 1 terminates on a condition, 2 hang
struct node { struct node *next; };
void first(const unsigned char *p, int n) { for (int i = 0; i < n; i += p[i]) {} }
void second(int n) { while (n > 0) n--; }
void third(struct node *n) { while (n) n = n->next; }
void fourth(const char *p) { while (*p == '#') {} }
