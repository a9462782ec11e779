// Sizes that a contract gives, and accesses just beyond them.
#include <stddef.h>

/*@ requires \valid(p + (0 .. n - 1)); */
void fill(int *p, size_t n) { for (size_t i = 0; i < n; i++) p[i] = 0; }

/*@ requires \valid(p + (0 .. n - 1)); */
void fill_one_more(int *p, size_t n) { for (size_t i = 0; i <= n; i++) p[i] = 0; }

/*@ requires \valid_read(p); */
void writes_constant(char *p) { *p = 0; }

/*@ requires \valid(p + (0 .. n - 1)); */
int empty_may_be_null(char *p, size_t n) { return p ? 0 : 1 / (int)(n > 0); }

/*@ requires \valid(p + (0 .. n - 1)); requires 0 < n; */
int full_is_not_null(char *p, size_t n) { return p ? 0 : 1 / (int)(n > 0); }

/*@ requires p == \null || \valid(p); */
void tests_optional(int *p) { if (p) *p = 0; }

/*@ requires p == \null || \valid(p); */
void trusts_optional(int *p) { *p = 0; }

/*@ requires \valid(p + (2 .. 3)); */
void from_two(int *p) { p[2] = p[3]; }

/*@ requires \valid(p + (2 .. 3)); */
void from_one(int *p) { p[1] = p[3]; }

/*@ requires \valid(p + (0 .. 1)); requires \valid(p + (3 .. 4)); */
void in_the_gap(int *p) { p[2] = 0; }

struct packet { unsigned length; char data[]; };

/*@ requires \valid_read(p); requires \valid_read(p->data + (0 .. p->length - 1)); */
char last_byte(const struct packet *p) { return p->length ? p->data[p->length - 1] : 0; }

/*@ requires \valid_read(p); requires \valid_read(p->data + (0 .. p->length - 1)); */
char byte_behind(const struct packet *p) { return p->data[p->length]; }

/*@ requires \base_addr(begin) == \base_addr(end); requires begin <= end; requires \valid_read(begin + (0 .. end - begin - 1)); */
int sum(const int *begin, const int *end) { int s = 0; while (begin != end) s ^= *begin++; return s; }

/*@ requires \base_addr(begin) == \base_addr(end); requires \valid_read(begin + (0 .. end - begin - 1)); */
int sum_unordered(const int *begin, const int *end) { int s = 0; while (begin != end) s ^= *begin++; return s; }

/*@ requires \valid(cells + (0 .. rows * width - 1)); */
void set_cell(char *cells, size_t rows, size_t width, size_t y, size_t x) { if (y < rows && x < width) cells[y * width + x] = 0; }

/*@ requires \valid(cells + (0 .. rows * width - 1)); */
void set_cell_behind(char *cells, size_t rows, size_t width, size_t y, size_t x) { if (y < rows && x <= width) cells[y * width + x] = 0; }

/*@ requires \valid(to + (0 .. n - 1)); requires \valid_read(from + (0 .. n - 1)); */
void runs(unsigned char *to, const unsigned char *from, size_t n) {
  for (size_t in = 0, out = 0; in < n;) {
    size_t run = from[in++];
    if (run == 0 || run - 1 > n - in) return;
    for (size_t k = 1; k < run; k++) to[out++] = from[in++];
  }
}

/*@ requires \valid(to + (0 .. n - 1)); requires \valid_read(from + (0 .. n - 1)); */
void long_runs(unsigned char *to, const unsigned char *from, size_t n) {
  for (size_t in = 0, out = 0; in < n;) {
    size_t run = from[in++];
    if (run == 0 || run - 1 > n - in) return;
    for (size_t k = 0; k < run; k++) to[out++] = from[in++];
  }
}
