// Lists, trees and arrays of strings.
#include <stdlib.h>
#include <string.h>

struct node { struct node *next; const char *name; };

/*@ predicate names(struct node *n) = n == \null || \valid_read(n) && valid_read_string(n->name) && names(n->next); */
/*@ predicate nodes(struct node *n) = n == \null || \valid_read(n) && nodes(n->next); */
/*@ predicate owned(struct node *n) = n == \null || \valid(n) && \freeable(n) && owned(n->next); */

/*@ requires names(n); */
size_t total(struct node *n) { size_t sum = 0; for (; n; n = n->next) sum += strlen(n->name); return sum; }

/*@ requires nodes(n); */
size_t total_without_names(struct node *n) { size_t sum = 0; for (; n; n = n->next) sum += strlen(n->name); return sum; }

/*@ requires nodes(n); */
void skips_two(struct node *n) { while (n) n = n->next->next; }

/*@ requires nodes(n); */
void stays(struct node *n) { while (n && n->next) continue; }

/*@ requires nodes(n); */
int reads_twice(struct node *n) { return n && n->next ? 1 / (n->next != n->next) : 0; }

/*@ requires names(n); requires \valid(out); */
void writes_anywhere(struct node *n, char *out) { for (; n; n = n->next) *out = 1; }

/*@ requires names(n); requires \valid(out); requires \separated(n, out); */
void writes_beside_the_first(struct node *n, char *out) { for (; n; n = n->next) *out = 1; }

/*@ requires owned(n); */
void release(struct node *n) { while (n) { struct node *next = n->next; free(n); n = next; } }

/*@ requires owned(n); */
void release_early(struct node *n) { for (; n; n = n->next) free(n); }

/*@ requires \valid_read(v + (0 .. n - 1)); requires \forall integer i; 0 <= i < n ==> valid_read_string(v[i]); */
size_t each(const char **v, int n) { size_t sum = 0; for (int i = 0; i < n; i++) sum += strlen(v[i]); return sum; }

/*@ requires \valid_read(v + (0 .. n - 1)); requires \forall integer i; 0 <= i < n - 1 ==> valid_read_string(v[i]); */
size_t each_and_the_last(const char **v, int n) { size_t sum = 0; for (int i = 0; i < n; i++) sum += strlen(v[i]); return sum; }

/*@ requires \valid(v + (0 .. n - 1)); requires \forall integer i; 0 <= i < n ==> valid_read_string(v[i]); */
size_t spoils_one(const char **v, int n) { if (n < 1) return 0; v[0] = (const char *)1; return strlen(v[0]); }

struct tree { struct tree *left, *right; };

/*@ predicate outside(struct tree *a, struct tree *b) = b == \null || a != b && outside(a, b->left) && outside(a, b->right); */
/*@ predicate disjoint(struct tree *a, struct tree *b) = a == \null || outside(a, b) && disjoint(a->left, b) && disjoint(a->right, b); */
/*@ predicate tree(struct tree *t) = t == \null || \valid(t) && \freeable(t) && tree(t->left) && tree(t->right) && disjoint(t->left, t->right); */
/*@ predicate shared(struct tree *t) = t == \null || \valid(t) && \freeable(t) && shared(t->left) && shared(t->right); */

static void cut(struct tree *t) { if (t) { cut(t->left); cut(t->right); free(t); } }

/*@ requires tree(t); */
void fell(struct tree *t) { cut(t); }

/*@ requires shared(t); */
void fell_shared(struct tree *t) { cut(t); }
