#include <stddef.h>
#include "checksum.h"

void *memcpy(void *, const void *, size_t);

struct point { char tag; long long x; short y; };
struct flags { unsigned a : 3; int b : 5; unsigned : 0; unsigned long long c : 40; _Bool d : 1; char e; };
struct __attribute__((packed)) wire { char kind; int length; short crc; };
struct three { char c; int i; } __attribute__((unused, packed, may_alias));
#define ATTRIBUTES(...) __attribute__((__VA_ARGS__))
struct four { char c; int i; } ATTRIBUTES(unused, packed, aligned(2), may_alias);
struct aligned { char c; _Alignas(16) int i; char d __attribute__((aligned(8))); };
#pragma pack(push, 2)
struct pushed { char c; int i; };
#pragma pack(pop)
#define PACKED __attribute__((packed))
enum tiny { T0, T255 = 255 } PACKED;
typedef enum { LOW = -1, HIGH = 128 } PACKED level;
struct tagged { enum { ONE = 1 } PACKED tag; char c; };
struct padded { char c; int : 0; char d; };
struct nested { int head; union { struct { short low, high; }; unsigned all; }; int tail[2][2]; };
struct flexible { int n; short items[]; };
struct operation { int (*apply)(int); const char *name; };
union word { unsigned all; unsigned char bytes[4]; short half; };

static int twice(int x) { return 2 * x; }
static int negate(int x) { return -x; }
static const struct operation table[] = {{twice, "twice"}, [2] = {.name = "negate", .apply = negate}};
static struct nested global = {1, .high = 2, .tail[1] = {3, 4}};
static struct flags preset = {7, -3, 1ULL << 39, 1, 'e'};
static int elided[2][3] = {1, 2, 3, 4}, *inside = &elided[1][0], ranged[6] = {[1 ... 3] = 7, 8};
static char exact[3] = "abc", longer[8] = "abc", *texts[] = {"one", "two" "three"};
static struct point *literal = &(struct point){'l', 5, 6};
static size_t distance = offsetof(struct nested, tail[1][1]);

static struct point moved(struct point p, int by) { p.x += by; return p; }
static struct operation chosen(int i) { return table[i]; }

static void run(void) {
  see(sizeof(struct point)); see(offsetof(struct point, y)); see(sizeof(struct flags)); see(offsetof(struct flags, e));
  see(sizeof(struct wire));
  see(sizeof(struct three));
  see(sizeof(struct four));
  see(sizeof(enum tiny)); see(sizeof(level)); see(sizeof(struct tagged)); enum tiny t = T255; t++; see(t); see(T0 - 1 < 0); see((level)LOW);
  see(sizeof(struct aligned)); see(offsetof(struct aligned, d));
  see(sizeof(struct pushed)); see(sizeof(struct padded)); see(sizeof(struct flexible)); see(distance);
  struct point p = {'p', 1, 2}, q = moved(p, 5); see(p.x); see(q.x); see(moved(moved(q, 1), 1).x);
  p = q = moved(p, 1); see(p.x); see((p.x > 1 ? p : q).y);
  struct flags f = {0}; f.a = 9; f.b = 17; f.c = -1; f.d = 2; see(f.a); see(f.b); see(f.c); see(f.d);
  see(f.a - 2 < 0); see(f.b += 20); see(f.a--); see(--f.a); see(f.a = 15);
  see(preset.a); see(preset.b); see(preset.c); see(preset.e);
  struct wire w = {1, 0x01020304, 5}; see(((unsigned char *)&w)[1]); see(w.crc);
  union word u = {0x80402010}; see(u.bytes[3]); u.bytes[1] = 0xff; see(u.all); see(u.half);
  see(global.all); see(global.tail[1][1]); see(global.tail[0][1]);
  struct nested n = {.low = 1, 2, {{3}, 4}}; see(n.all); see(n.tail[1][0]); see(n.tail[0][1]);
  struct nested again = {.tail[0][0] = 1, .head = 2, .tail = {{0, 5}}}; see(again.tail[0][0]); see(again.tail[0][1]);
  struct { struct point first; int last; } outer = {p, 3}; see(outer.first.y); see(outer.last);
  struct operation o = chosen(2), copy; memcpy(&copy, &o, sizeof o); see(copy.apply(3)); see((*table[0].apply)(3));
  see(table[1].apply == NULL); see(sizeof table / sizeof *table); see(table[2].name[1]);
  see(*inside); see(inside[1]); see(ranged[3]); see(ranged[4]); see(exact[2]); see(longer[7]); see(texts[1][4]); see(literal->y);
  see(((int[]){1, 2, 3})[2]); see(sizeof((int[]){1, 2, 3})); see(2["abc"]); see(&elided[1][2] - &elided[0][0]);
  char local[] = "a\0b\x41\101\n"; see(sizeof local); see(local[3]); see(local[4]);
}
