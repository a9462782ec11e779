// A scan stops at the terminator, if it meets that and nothing overwrites it.
int length(const char *s) { int i = 0; while (s[i]) i++; return i; }
int skipping(const char *s) { int i = 0; while (s[i]) i += 2; return i; }
int writing(const char *s, char *out) { int i = 0; while (s[i]) *out = 1, i++; return i; }
void overwriting(char *s) { for (; *s; s++) s[1] = 1; }

// Where a count bounds the scan too, the one that follows the pointer is its size.
int within(const char *s, int size) { int i = 0; while (i < size && s[i]) i++; return i; }
int copying(char *to, int size, const char *s) { int i = 0; while (i < size && s[i]) i++; return i + !to; }

// function: within if \valid_read(s + (0 .. size - 1))
// function: copying if valid_read_string(s)
// function: length if valid_read_string(s)
// function: skipping not safe
// function: writing if valid_read_string(s); \valid(out); \separated(out, s + (0 .. strlen(s)))
// function: overwriting not safe
// termination: not-refuted
// memory safety: not-proved
