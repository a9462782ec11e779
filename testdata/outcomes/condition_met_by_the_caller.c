// flags: --assume-memory-safe
// termination: proved
// memory safety: assumed
// says: 1 loop: 1 terminates
static void skip(int count, int stride) { for (int i = 0; i < count; i += stride) {} }
void skip_words(int count) { skip(count, 4); }
