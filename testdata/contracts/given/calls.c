// Calls that meet a contract, and calls that just break one.
#include <stdlib.h>

struct node { struct node *next; };
/*@ predicate list(struct node *n) = n == \null || \valid_read(n) && list(n->next); */

/*@ requires \valid(to + (0 .. 2 * n - 1)); requires \valid_read(from + (0 .. n - 1));
    requires \separated(to + (0 .. 2 * n - 1), from + (0 .. n - 1)); */
void widen(char *to, const char *from, size_t n);
/*@ requires valid_read_string(s); */
void show(const char *s);
/*@ requires list(n); */
void walk(struct node *n);
/*@ requires \freeable(p); assigns \nothing; */
void release(void *p);
/*@ requires \valid(p); assigns *p; ensures 0 <= *p < 4; ensures \result > 0; */
int choose(int *p);

int good(void) {
  char buffer[6] = "ab";
  struct node last = {0}, first = {&last};
  int table[4] = {0}, pair[2] = {0, 3};
  int divisor = choose(&pair[0]);
  int result = (table[pair[0]] + table[pair[1]]) / divisor;
  release(malloc(1));
  walk(&first);
  show("text");
  widen(0, 0, 0);
  widen(buffer + 2, buffer, 2);
  return result;
}

void too_short(void) { char to[3]; widen(to, "ab", 2); }
void wraps(void) { char to[2], from[2]; widen(to, from, (size_t)-1 / 2 + 2); }
void constant(void) { widen((char *)"abcd", "x", 1); }
void overlapping(void) { char buffer[6] = ""; widen(buffer + 1, buffer, 2); }
void unterminated(void) { char s[1] = {'a'}; show(s); }
void cyclic(void) { struct node n = {&n}; walk(&n); }
void on_the_stack(void) { int n; release(&n); }
void after_release(void) { char *p = malloc(1); release(p); *p = 0; }
int beyond_ensures(void) { int table[3] = {0}, i; choose(&i); return table[i]; }
