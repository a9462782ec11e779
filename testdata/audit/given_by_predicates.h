struct node { struct node *next; int value; };
/*@ predicate readable_node_list(struct node *p) = p == \null || \valid_read(p) && readable_node_list(p->next);
    predicate not_empty(struct node *p) = \valid_read(p) && readable_node_list(p);
    predicate this(int *p) = that(p);
    predicate that(int *p) = this(p); */

/*@ requires not_empty(head); */
int tail_is_zero(const struct node *head);

/*@ requires this(p); */
int first(const int *p);
