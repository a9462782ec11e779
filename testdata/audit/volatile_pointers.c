// A clause on a volatile pointer speaks of what the outside world puts there, and not of what the function does.
struct job { int state; };
struct job *volatile current;
void given(void) { current->state = 0; }
void too_small(void) { char c; current = (struct job *)&c; current->state = 0; }
void cleared(void) { if (current) { current = 0; current->state = 0; } }
void cleared_later(void) { current->state = 0; current = 0; }
void cleared_in_a_loop(void) { for (int i = 0; i < 2; i++) { current->state = 0; current = 0; } }
void through_another(struct job **p) { *p = 0; current->state = 0; }
void (*volatile hook)(void);
void hooked(void) { void (*f)(void) = hook; if (f) f(); }
void hooked_to_data(void) { hook = (void (*)(void))&current; hooked(); }

// function: given if \valid(current)
// function: too_small not safe
// function: cleared not safe
// function: cleared_later if \valid(current)
// function: cleared_in_a_loop not safe
// function: through_another if \valid(p); \separated(&current, p); \valid(current)
// function: hooked safe
// function: hooked_to_data not safe
// termination: not-refuted
// memory safety: not-proved
