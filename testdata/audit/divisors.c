// A divisor needs a comparison, which cannot speak of data.
union word { int i; unsigned u; };
int by_argument(int a, int b) { return a % b; }
int by_member(union word *w) { return 1 / w->u; }
int by_byte(const char *s) { return 1 / s[1]; }
int by_zero(union word *w) { w->i = 0; return 1 / w->u; }

// function: by_argument if 0 < b
// function: by_member if \valid_read(w); 0 < w->u
// function: by_byte not safe
// function: by_zero not safe
// termination: not-refuted
// memory safety: not-proved
