// A call through a pointer is followed if the pointer always holds one function. A callback that the
// user has chosen is assumed to be safe, and one of the library's own that is not followed is not.
struct stream { int (*read)(struct stream *, int); int *data; };
static int from_array(struct stream *s, int at) { return s->data[at]; }
static int first_of(struct stream *s, int at) { return at ? 0 : s->data[0]; }
static int fetch(struct stream *s, int at) { return s->read(s, at); }
void open_array(struct stream *s) { s->read = from_array; }
int given(struct stream *s) { return fetch(s, 3); }
int own(void) { int four[4] = {0}; struct stream s = {from_array, four}; return fetch(&s, 3); }
int own_beyond(void) { int four[4] = {0}; struct stream s = {from_array, four}; return fetch(&s, 4); }
int one_of_two(int k) { int four[4] = {0}; struct stream s = {k ? from_array : first_of, four}; return fetch(&s, 4); }

// function: given if \valid_read(s); s->read != \null; the callback s->read() is safe to call, and frees nothing that is still used
// function: own safe
// function: own_beyond not safe
// function: one_of_two not safe
// termination: not-refuted
// memory safety: not-proved
