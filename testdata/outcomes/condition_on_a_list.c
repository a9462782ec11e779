// flags: --assume-memory-safe
// termination: unknown
// memory safety: assumed
// says: terminates if the list at head, by next, is finite
// says: 1 loop: 1 terminates on a condition
struct node { struct node *next; };
struct node *last(struct node *head) {
  struct node *found = 0;
  for (; head; head = head->next) found = head;
  return found;
}
