// flags: --assume-memory-safe
// termination: refuted
// memory safety: assumed
// says: parse is called with frame = {0x7e, 
// says: 1 loop: 1 hangs
static void options(const unsigned char *p, int n) { for (int i = 0; i < n; i += p[i]) {} }
void parse(const unsigned char *frame, int length) {
  if (length > 2 && frame[0] == 0x7e) options(frame + 1, length - 1);
}
