// Loops that go on only if a function without a body puts back what they use up.
struct input { unsigned long left; const char *next; };
int refill(struct input *in), peek(const struct input *in), other(void);

void skip_line(struct input *in) {
  for (int c = 0; c != '\n';) // waits on the result of refill() at line 7
    c = in->left-- > 0 ? *in->next++ : refill(in);
}

void read_only(struct input *in) {
  while (in->left-- > 0 && peek(in));
}

void not_handed(struct input *in) {
  while (in->left-- > 0 && other());
}

void local_counter(struct input *in) {
  for (unsigned long left = in->left; left > 0 && refill(in); left--);
}

void until_empty(void) {
  struct input in = {0};
  do refill(&in); while (in.left); // waits on what refill() writes at line 24
}
