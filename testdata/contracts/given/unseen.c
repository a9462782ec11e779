// Functions whose safety depends on code without a body.
#include <stddef.h>

struct text { char *data; size_t length; };
struct text *current(void);
void tick(void);
size_t receive(char *to, size_t size);
int workers(void);

size_t length_now(void) { return current()->length; }
char last(const struct text *t) { if (t->length == 0) return 0; tick(); return t->data[t->length - 1]; }

void terminates_text(void) { char line[8]; line[receive(line, 7)] = 0; }
int share(void) { return 100 / workers(); }
int beyond_any(void) { return 100 / (workers() - 7); }
