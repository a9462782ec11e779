#include <stdlib.h>

struct stack { int *items; size_t used, room; };

/*@ predicate stack_ok(struct stack *s) =
      \valid(s) && \valid(s->items + (0 .. s->room - 1)) && s->used <= s->room &&
      (s->items == \null || \freeable(s->items) && \base_addr(s->items) != \base_addr(s)); */

/*@ requires stack_ok(s); */
void push(struct stack *s, int item) {
  if (s->used == s->room) {
    s->room = s->room ? 2 * s->room : 4;
    s->items = realloc(s->items, s->room * sizeof item);
  }
  s->items[s->used++] = item;
}

/*@ requires stack_ok(s); */
void doubles_nothing(struct stack *s, int item) {
  if (s->used == s->room) {
    s->room = 2 * s->room;
    s->items = realloc(s->items, s->room * sizeof item);
  }
  s->items[s->used++] = item;
}

/*@ requires stack_ok(s); */
int has_room_if_allocated(struct stack *s) { return s->items ? s->items[0] : 0; }

/*@ requires stack_ok(s); */
int is_allocated_if_used(struct stack *s) { return s->used ? s->items[0] : 0; }

/*@ requires stack_ok(s); */
int is_never_null(struct stack *s) { return 1 / (s->items != NULL); }
