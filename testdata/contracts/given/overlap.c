// What a driver must not take for granted, although it makes its blocks apart.
#include <stdlib.h>
#include <string.h>

/*@ requires valid_read_string(s); requires \valid(count); requires \separated(count, s + (0 .. strlen(s))); */
void count_apart(const char *s, char *count) { for (; *s; s++) *count = 1; }

/*@ requires valid_read_string(s); requires \valid(count); */
void count_anywhere(const char *s, char *count) { for (; *s; s++) *count = 1; }

/*@ requires valid_read_string(s); requires \valid(count); requires \separated(count, s); */
void count_apart_from_first(const char *s, char *count) { for (; *s; s++) *count = 1; }

/*@ requires \valid(to + (0 .. n - 1)); requires \valid_read(from + (0 .. n - 1)); */
void copy_anywhere(char *to, const char *from, size_t n) { while (n--) *to++ = *from++; }

/*@ requires \valid(a); requires \valid(b); */
int divide_by_either(int *a, int *b) { *a = 1; *b = 0; return 1 / *a; }

/*@ requires \valid_read(a); requires \valid_read(b); */
int may_be_equal(const int *a, const int *b) { return 1 / (a != b); }

/*@ requires \valid_read(a); requires \valid_read(b); requires \separated(a, b); */
int cannot_be_equal(const int *a, const int *b) { return 1 / (a != b); }

int divisor;

/*@ requires \valid(p); */
int may_be_the_global(int *p) { divisor = 1; *p = 0; return 1 / divisor; }

/*@ requires \valid(p); requires \separated(p, &divisor); */
int is_not_the_global(int *p) { divisor = 1; *p = 0; return 1 / divisor; }

void unseen(void);

/*@ requires \valid(p); */
int changed_from_outside(int *p) { *p = 1; unseen(); return 1 / *p; }

/*@ requires \valid(p); */
void frees_what_is_valid(int *p) { free(p); }

/*@ requires \freeable(p); requires \valid_read(q); requires !(\base_addr(p) == \base_addr(q)); */
int frees_another_block(int *p, const int *q) { free(p); return *q; }

/*@ requires \freeable(p); requires \valid_read(q); requires \separated(p, q); */
int frees_the_same_block(int *p, const int *q) { free(p); return *q; }

/*@ predicate four_bytes_apart(char **row, char *p) = \separated(*row + (0 .. 3), p); */

/*@ requires \valid_read(row) && \valid(*row + (0 .. 3)) && \valid(p);
    requires \separated(row, p) && \separated(row, *row + (0 .. 3)) && four_bytes_apart(row, p); */
int apart_by_another_type(int **row, char *p) { *p = 1; (*row)[3] = 0; return 1 / *p; }
