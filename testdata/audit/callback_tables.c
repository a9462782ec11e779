// A callback in an array is as good as its type says, unless the function may put something else there.
static void (*handlers[4])(int);

void enrol(unsigned line, void (*handler)(int)) { handlers[line & 3] = handler; }
void tell_all(void) { for (int i = 0; i < 4; i++) if (handlers[i]) handlers[i](i); }
void tell_untested(void) { for (int i = 0; i < 4; i++) handlers[i](i); }
void tell_twice(void) { for (int i = 0; i < 4; i++) if (handlers[i]) handlers[i](0), handlers[i](1); }
void spoil(char *data) { for (int i = 0; i < 3; i++) { if (handlers[i]) handlers[i](i); handlers[i + 1] = (void (*)(int))data; } }
void tell_unset(unsigned line) { void (*own[4])(int); if (own[line & 3]) own[line & 3](0); }

// function: tell_all safe
// function: tell_untested not safe
// function: tell_twice if handlers[i]() does not write handlers[i]
// function: spoil not safe
// function: tell_unset not safe
// termination: not-proved
// memory safety: not-proved
