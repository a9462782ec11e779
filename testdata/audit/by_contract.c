// These entries are too large to inline, so each call demands what its callee's contract requires,
// and the promises tell where a cursor stands afterwards.
#include <stdbool.h>
#include <stddef.h>
#define TWICE(x) x x
#define OFTEN(x) TWICE(TWICE(TWICE(x)))
static bool skip(const char *text, size_t *at, size_t max, char c) {
    size_t i = *at;
    while (i < max && text[i] == c) i++;
    if (i == *at) return false;
    *at = i;
    return true;
}
static void copy(size_t *length, char *to, const char *from) { OFTEN(if (*length > 0 && from[0]) to[*length - 1] = from[0];) }
static void blanks(const char *text, size_t *at, size_t max) { OFTEN(skip(text, at, max, ' ');) }
static void ballast(const char *text, size_t max) { OFTEN(OFTEN({ size_t at = 0; blanks(text, &at, max); })) }

char last(const char *text, size_t max) { size_t at = 0; ballast(text, max); return skip(text, &at, max, 'a') ? text[at - 1] : 0; }
char behind(const char *text, size_t max) { size_t at = 0; ballast(text, max); return skip(text, &at, max, 'a') ? text[at] : 0; }
void fits(void) { char four[4] = ""; ballast(four, 4); }
void too_long(void) { char four[4] = "    "; ballast(four, 5); }
void apart(void) { char four[4] = ""; size_t n = 4; ballast(four, 4); copy(&n, four, "a"); }
void overlapping(void) { size_t n = sizeof n; ballast("", 1); copy(&n, (char *)&n, "a"); }
void constant(void) { size_t n = 1; ballast("", 1); copy(&n, (char *)"b", "a"); }

// function: last if \valid_read(text + (0 .. max - 1))
// function: behind not safe
// function: fits safe
// function: too_long not safe
// function: apart safe
// function: overlapping not safe
// function: constant not safe
// termination: not-refuted
// memory safety: not-proved
