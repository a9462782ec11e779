// A contract counts for a function whose calls would else need no callee: one that never returns, or gives an input.
/*@ requires valid_read_string(why); */
_Noreturn void panic(const char *why);
/*@ requires low <= high; assigns \nothing; ensures low <= \result <= high; */
int nondet_between(int low, int high);

void with_a_reason(void) { panic("no room"); }
void without_a_reason(void) { panic(0); }
int in_order(void) { return 100 / nondet_between(1, 3); }
int out_of_order(void) { return nondet_between(3, 1); }
