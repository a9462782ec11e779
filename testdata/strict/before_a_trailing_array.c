struct stack { int top; int items[8]; };
static int peek(struct stack *s) { return s->items[s->top]; }
int main(void) { struct stack s = {-1}; return peek(&s); }

// flags: --strict-arrays
// differs in IR: --strict-arrays is for C
// termination: unknown
// memory safety: refuted
// says: the array items
