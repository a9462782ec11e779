// A pointer that is called must be a function, which is more than not being null.
int data;
void given(void (*f)(void)) { f(); }
void tested(void (*f)(void)) { if (f) f(); }
void null(void) { void (*f)(void) = 0; f(); }
void object(void) { ((void (*)(void))&data)(); }
void moved(void (*f)(void)) { ((void (*)(void))((char *)f + 1))(); }
void buffer(char *b) { b[0] = 0; ((void (*)(void))b)(); }

// function: given if f != \null
// function: tested safe
// function: null not safe
// function: object not safe
// function: moved not safe
// function: buffer not safe
// termination: not-refuted
// memory safety: not-proved
