// flags: --assume-memory-safe
// termination: refuted
// memory safety: assumed
// says: 1 loop: 1 hangs
struct buffer { const unsigned char *bytes; int length; };
struct session { int open; struct buffer *in; };
int is_allowed(int kind);
void receive(struct session *s) {
  if (!s->open || !s->in || is_allowed(s->open) != 5) return;
  for (int at = 0; at + 1 < s->in->length; at += s->in->bytes[at + 1]) {}
}
