// Each of these keeps its assigns and ensures, unless its name ends in _not.
int mode;
int get_mode(void) { return mode; }

/*@ predicate is_idle(integer idle) = mode == idle; */

/*@ requires \valid(p); ensures mode == \old(mode); */
void leaves_the_global_not(int *p) { *p = 1; }

/*@ requires \valid(p); requires is_idle(0); ensures is_idle(0); */
void stays_idle_not(int *p) { *p = 1; }

/*@ requires \valid(p); requires \separated(p, &mode); ensures mode == \old(mode); */
void leaves_the_global(int *p) { *p = 1; }

/*@ requires \valid_read(p); ensures mode == \old(mode); */
int only_reads(int *p) { return *p; }

struct flags { unsigned ready : 1, level : 9; char tag; };
/*@ requires \valid(f); assigns f->ready; */
void announce(struct flags *f);

/*@ requires \valid(f); assigns f->level; */
void sets_its_bits(struct flags *f) { f->level = 300; }

/*@ requires \valid(f); assigns f->level; */
void sets_its_bits_not(struct flags *f) { f->ready = 1; }

/*@ requires \valid(f); assigns f->level; */
void spares_the_next_byte_not(struct flags *f) { f->tag = 1; }

/*@ requires \valid(f); assigns f->ready; */
void has_its_bit_set(struct flags *f) { announce(f); }

struct record { char kind; int size; char name[3]; };

/*@ requires \valid(r); requires \valid_read(from); assigns r->size, r->kind, r->name[0 .. 2]; */
void copies_its_members(struct record *r, struct record *from) { *r = *from; }

/*@ requires \valid(r); requires \valid_read(from); assigns r->kind, r->name[0 .. 2]; */
void copies_its_members_not(struct record *r, struct record *from) { *r = *from; }

/*@ requires \valid(p + (0 .. 1)); assigns p[0], p[1]; */
void fills_both(char *p) { __builtin_memset(p, 0, 2); }

struct __attribute__((packed)) wide { unsigned a : 20, b : 22, c : 3; };
/*@ assigns w->c; */
void change(struct wide *w);
/*@ ensures \result == 0; */
int keeps_a_far_bit_field_not(void) { struct wide w = {0}; change(&w); return w.c; }
