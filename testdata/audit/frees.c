// A block that is freed must come from the heap, and must not be used again.
#include <stdlib.h>
struct pair { char *key; int count; };
void drop(struct pair *p) { free(p->key); p->count = 0; }
void again(struct pair *p) { free(p); p->count = 0; }
void twice(struct pair *p, int k) { if (k > 0) free(p); if (k < 2) free(p); }
void either(struct pair *p, int k) { if (k > 0) free(p); if (k < 1) free(p); }
void inside(char *p) { free(p + 1); }
void local(void) { char c, *p = &c; free(p); }
void in_a_loop(char *p, int n) { for (int i = 0; i < n; i++) free(p); }
void behind_a_header(char *p) { p[-1] = 0; free(p); }
void then_from_the_end(char *p, char *end) { free(p); while (p < end) *--end = 0; }

// function: drop if \valid(p); p->key == \null || \freeable(p->key); p->key == \null || !(\base_addr(p->key) == \base_addr(p))
// function: again not safe
// function: twice not safe
// function: either if p == \null || \freeable(p)
// function: inside not safe
// function: local not safe
// function: in_a_loop not safe
// function: behind_a_header not safe
// function: then_from_the_end not safe
// termination: not-refuted
// memory safety: not-proved
