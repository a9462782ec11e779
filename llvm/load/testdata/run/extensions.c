/* GNU C that real code uses, and the corners of initialisers and bit-fields. */
#include <stdarg.h>
#include <stddef.h>
#include "checksum.h"

static int order;
static void note(int *p) { order = order * 10 + *p; }
static int cleans(int early) {
  int a __attribute__((cleanup(note))) = 1;
  for (int i = 2; i < 5; i++) {
    int b __attribute__((cleanup(note))) = i;
    if (i == 2) continue;
    if (early) return order;
    break;
  }
  return a;
}

static int threaded(const char *code) {
  static void *const table[] = {&&stop, &&add, &&twice};
  static const int relative[] = {0, (char *)&&twice - (char *)&&stop};
  int n = 0;
  goto *table[(int)*code++];
add: n++; goto *table[(int)*code++];
twice: n *= 2; goto *((char *)&&stop + relative[n < 20]);
stop: return n;
}

static int next(va_list *list) { return va_arg(*list, int); }
static long long total(int n, ...) {
  va_list list, again;
  va_start(list, n);
  va_copy(again, list);
  long long sum = next(&list);
  va_arg(list, long double);
  sum += va_arg(list, long long) * va_arg(again, int);
  va_end(again); va_end(list);
  return sum;
}

static int narrow(c, s) unsigned char c; short s; { return c + s; }

struct slot { int fd; char name[4]; };
static struct slot slots[5] = {[0 ... 3] = {-1, "ab"}, [2].name[2] = 'c', [3].fd = 7, "z", 9};
static union { char c; int i; } last = {.i = 0x1234, .c = 1};
static struct { int n; short items[]; } open = {2, {5, 6}};
static size_t behind = (size_t)slots + sizeof slots[0];
struct __attribute__((packed)) bits { _Bool on : 1; int small : 3; unsigned : 0; unsigned long long wide : 40; signed char rest : 7; };
static struct bits fixed = {1, -2, 0xfffffffffe, -64};
typedef union { int *i; char *c; } __attribute__((transparent_union)) either;
static int first(either e) { return *e.c; }

static void initialisers(void) {
  for (int i = 0; i < 5; i++) { see(slots[i].fd); see(slots[i].name[0]); see(slots[i].name[2]); }
  see(last.i); see(open.items[1]); see(((struct slot *)behind)->fd);
  int calls = 0, same[4] = {[0 ... 3] = ++calls};
  see(calls); see(same[3]); see(sizeof (char[]){"abc"}); see(sizeof u"a\U0001F600"); see(U"é"[0]); see('ab');
  struct bits b = fixed;
  see(b.on); see(b.small); see(b.rest); see(b.wide + 3); see(b.small = 5); see(b.on += 2); see(--b.rest); see(b.wide++); see(b.wide);
}

static void builtins(void) {
  int n = 5, expected = 4; unsigned char c; long long wide;
  see(__builtin_add_overflow(200, n * 20, &c)); see(c); see(__builtin_mul_overflow(n, -3u, &wide)); see(wide);
  see(__builtin_ssub_overflow(-2147483647, n, &n)); see(n);
  see(__atomic_add_fetch(&n, 10, __ATOMIC_SEQ_CST)); see(__sync_fetch_and_nand(&n, 6)); see(n);
  see(__atomic_compare_exchange_n(&n, &expected, 1, 0, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST)); see(expected);
  see(__sync_val_compare_and_swap(&n, expected, 8)); see(__atomic_exchange_n(&n, 3, __ATOMIC_RELAXED)); see(n);
  __asm__("" : "+r"(n)); __asm__("" : "=r"(expected) : "0"(n + 1)); see(expected);
  see(__builtin_expect(n > 2 && expected, 1)); see(n ?: 9); see(__builtin_choose_expr(sizeof n == 4, 1, (void)0));
  see(offsetof(struct slot, name[n])); see(first(&n)); see((int)(1.5 * 3)); see(0.1f == 0.1);
}

static void variable(int n, int m[][n]) {
  typedef char row[n++];
  row *r = (row *)m;
  see(sizeof *m); see(sizeof(row)); see((char *)(r + 2) - (char *)m); see(m[1][0]); see(n); see(sizeof(int[n][n + 1]));
}

static void run(void) {
  see(cleans(1)); see(order); order = 0; see(cleans(0)); see(order);
  see(threaded("\1\1\1\2")); see(threaded("\1\0")); see(total(0, 3, 1.0L, 40LL)); see(narrow(300, 70000));
  initialisers(); builtins(); variable(2, (int[2][2]){1, 2, 3, 4});
}
