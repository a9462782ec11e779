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
