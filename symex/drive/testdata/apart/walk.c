// This file and step.c each have a static function called width.
int step(int kind);

static int width(int kind) { return step(kind); }

void walk(int kind, int n) {
  while (n > 0) n -= width(kind);
}
