// drain would end if out did not point at c->left, but its only caller makes it do just that.
// flags: --assume-memory-safe
// termination: refuted
// memory safety: assumed
// says: loop hangs
struct counter { int left; };
static void drain(struct counter *c, int *out) { while (c->left > 0) { *out = 4; c->left--; } }
void flush(struct counter *c) { drain(c, &c->left); }
