// A scan stops at the terminator, if it meets that and nothing overwrites it.
int length(const char *s) { int i = 0; while (s[i]) i++; return i; }
int skipping(const char *s) { int i = 0; while (s[i]) i += 2; return i; }
int writing(const char *s, char *out) { int i = 0; while (s[i]) *out = 1, i++; return i; }
void overwriting(char *s) { for (; *s; s++) s[1] = 1; }

// function: length if valid_read_string(s)
// function: skipping not safe
// function: writing if valid_read_string(s); \valid(out); \separated(out, s + (0 .. strlen(s)))
// function: overwriting not safe
// termination: not-refuted
// memory safety: not-proved
