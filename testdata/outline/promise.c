// A callee that is not inlined promises progress only if every return keeps that.
static void skip(const char *s, int *at) { do ++*at; while (s[*at] == ' '); }
static void skip_blanks(const char *s, int *at) { while (s[*at] == ' ') ++*at; }
void safe(const char *s, int n) { for (int i = 0; i < n;) skip(s, &i); }
void unsafe(const char *s, int n) { for (int i = 0; i < n;) skip_blanks(s, &i); }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :4:35: loop terminates:
