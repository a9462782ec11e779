// A write that only a contract vouches for may reach the memory that the caller has lent.
struct node { struct node *next; int n; };
extern int *current;

/*@ assigns \nothing; ensures \valid(\result); */
int *find(void);
/*@ assigns *current; */
void clear_current(void);
/*@ requires \valid(to); assigns *to; */
void get(int *to);

/*@ predicate list(struct node *p) = p == \null || \valid_read(p) && list(p->next); */

/*@ requires \valid_read(p); requires p->n > 0; */
int by_a_result(struct node *p) { *find() = 0; return 100 / p->n; }

/*@ requires \valid_read(p); requires p->n > 0; */
int reads_first(struct node *p) { int n = p->n; *find() = 0; return 100 / n; }

/*@ requires \valid_read(p); requires p->n > 0; requires \separated(p, &current); */
int by_an_assigns(struct node *p) { clear_current(); return current ? 100 / p->n : 0; }

/*@ requires \valid_read(p); requires p->n > 0; */
int by_its_own(struct node *p) { int k; get(&k); return k / p->n; }

/*@ requires list(p); */
void in_a_list(struct node *p) { for (; p; p = p->next) *find() = 1; }

/*@ requires list(p); */
void beside_a_list(struct node *p) { for (int k; p; p = p->next) get(&k); }
