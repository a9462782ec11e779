// No check stands before a call through a pointer.
/*@ requires \valid(p); */
void clear(int *p);

void (*const handlers[])(int *) = {clear};
void dispatch(void) { handlers[0](0); }
