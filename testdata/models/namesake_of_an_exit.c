// These return.
void abort(int *transaction), trap(int number);
int main(void) { int t; abort(&t); trap(3); for (;;); }

// termination: refuted
// memory safety: proved
// differs in IR: clang takes any abort for noreturn
