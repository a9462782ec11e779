// A given contract may wrap the inferred clauses in predicates of its own, but not in ones that never get to them.
struct node { struct node *next; int value; };

int tail_is_zero(const struct node *head) {
  int last = head->value;
  for (const struct node *at = head; at; at = at->next) last = at->value;
  return !last;
}

int first(const int *p) { return *p; }

// flags: --contracts testdata/audit/given_by_predicates.h
// function: tail_is_zero if not_empty(head)
// function: first not safe
// termination: not-refuted
// memory safety: not-proved
