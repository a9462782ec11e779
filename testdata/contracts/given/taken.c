// Calls through pointers, and addresses that go where no check can stand.
/*@ requires \valid(p); */
void clear(int *p);
/*@ requires \valid(p + (0 .. 1)); */
static void clear_two(int *p) { p[0] = 0; }
void later(void (*)(int *));

static void (*const handlers[])(int *) = {clear, clear_two};

void fits(int which) { int pair[2], one; if (which) handlers[0](&one); else handlers[1](pair); }
void fits_both(int which) { int pair[2]; void (*f)(int *) = which ? clear : clear_two; f(pair); }
void dispatch(void) { handlers[0](0); }
void fits_one(int which) { int one; void (*f)(int *) = which ? clear : clear_two; f(&one); }
static int twice(void) { return 2; }
int of_another_type(int which) { int pair[2], (*f)(void) = twice; handlers[1](pair); return f(); }
void from_outside(void (*f)(int *)) { int one; f(handlers[0] ? &one : 0); }
void hands_out(void) { later(clear_two); }
