struct reader { const char *cursor, *end; int step; };
int limit;

static int count(int n, int step) {
  int rounds = 0;
  for (int i = 0; i < n; i += step) rounds++;
  return rounds;
}

int count_many(int n) { return n > 1000 ? count(n - 1000, 7) : 0; }

void skip(struct reader *r) {
  while (r->cursor < r->end && *r->cursor == ' ') r->cursor += r->step;
}

void up_to_limit(void) {
  for (int i = 0; i < limit; i++);
}

void once(int again) {
  while (again) again = 0;
}

void for_ever(void) {
  for (;;);
}

int depth(int n) { return n > 0 ? depth(n - 1) + 1 : 0; }
