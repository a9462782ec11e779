// halts contracts, version 1
//
// Every release must read this file, and give it the meaning in version1.txt. Change neither.

#include <string.h>
#include "forms.h"

#define NAME_SIZE (4 + 4)

/*@ predicate list(const struct node *p) = p == \null || \valid(p) && \freeable(p) && list(p->next);
  @ predicate fits(table_t *t, integer extra) = \valid(&t->items[0 .. t->count + extra - 1]);
  @*/

/*@ requires room: \valid(to + (0 .. size - 1)); // a comment
    requires \valid_read(from + (0 .. size - 1));
    requires \separated(to + (0 .. size - 1), from + (0 .. size - 1), &limit);
    assigns to[0 .. size - 1]; */
void copy(char *to, const char *from, size_t size);

//@ requires valid_read_string((const char *)s) && 0 < n <= 0x10;
//@ requires \forall integer i; 0 <= i < n ==> valid_string(words[i]);
//@ assigns \nothing;
//@ ensures \result <= strlen((const char *)s) / 2 % 7 * sizeof(uint16_t);
size_t measure(const uint8_t *s, char *const words[], int n);

/*@ requires size > 0 ==> \valid((char *)block + (0 .. size - 1));
    assigns ((char *)block)[0 .. size - 1], limit, scratch[0 .. sizeof(scratch) - 1];
    ensures limit >= \old(limit) - -1; */
void wipe(void *block, size_t size);

/*@ requires \base_addr(begin) == \base_addr(end) && begin <= end;
    requires \valid_read(begin + (0 .. end - begin - 1));
    requires !(begin == end) ? *(end - 1) == '\n' : \true;
    ensures \result != \null <==> begin < end; */
const char *seek(const char *begin, const char *end);

/*@ requires list(first); */
void release(struct node *first);

/*@ requires \valid(table) && fits(table, 1) && table->mode != 3;
    requires valid_read_string(&table->name[0]) && \valid(table->name + (0 .. NAME_SIZE - 1));
    requires \valid_read(span) && \valid_read((*span).data + (0 .. span->length - 1));
    requires compare != \null;
    assigns table->count, *span; */
int insert(table_t *table, struct span *span, int (*compare)(int, int), ...);

/*@ requires \valid_read(data + (0 .. length - 1)); */
struct span whole(const uint8_t *data, size_t length);

/*@ requires \true; */
int tick(void);

/*@ requires \valid(p); */
void never_mentioned(int *p);
