// Functions without a body, callbacks and devices.
#include <stdint.h>

struct uart { volatile uint32_t status, data; };
struct disk { int (*fetch)(uint32_t page, void *into, uint32_t size); };
struct queue { int count; };
unsigned ticks(void);
void note(const char *text), pop(struct queue *q), serve(void), fail(void) __attribute__((noreturn));
extern int finished;

void flush(struct uart *u) {
  while (!(u->status & 0x40)); // hangs, waits on the read of u->status at line 12
}

void poll_fixed_address(void) {
  while (*(volatile uint32_t *)0x40001000 != 5); // hangs, waits on the read of *(volatile uint32_t *)0x40001000 at line 16
}

int poll_bounded(struct uart *u) {
  for (int tries = 0; tries < 100; tries++)
    if (u->status) return 1;
  return 0;
}

void poll_by_mask(struct uart *u, uint32_t mask, int wanted) {
  while (!!(u->status & mask) != wanted); // hangs, waits on the read of u->status at line 26
}

void delay(unsigned n) {
  unsigned start = ticks();
  while (ticks() - start < n); // hangs, waits on the result of ticks() at line 31
}

// It takes a value from outside, but no value ends it.
void stuck(struct uart *u, unsigned step) {
  for (unsigned i = 0; i < 9; i += step) note(u->data ? "yes" : "no"); // hangs
}

void chain(const struct disk *d) {
  uint32_t page = 1;
  while (page) // hangs, waits on what d->fetch() writes at line 42
    d->fetch(page, &page, sizeof page);
}

void drain(struct queue *q) {
  while (q->count > 0) pop(q); // hangs, waits on what pop() writes at line 46
}

void until_finished(void) {
  while (!finished) serve(); // hangs, waits on what serve() writes at line 50
}

void stops(unsigned step) {
  for (unsigned i = 0; i < 9; i += step)
    if (!step) fail();
}

// No refutation may depend on what assembly gives.
void retry(void) {
  unsigned failed;
  do __asm__ volatile("movl $0, %0" : "=r"(failed)); while (failed); // waits on the assembly at line 61
}

// What comes from outside before the loop is no reason to wait, though the loop is the first to read it.
void measure(struct queue *q);
struct queue *current(void);

void measured_once(void) {
  struct queue q;
  measure(&q);
  while (q.count == 0); // hangs
}

void fetched_once(void) {
  for (struct queue *q = current(); q->count == 0;); // hangs
}

// The read of data steers a round, but does not end the wait.
void echo(struct uart *u) {
  while (!u->status) // hangs, waits on the read of u->status at line 80
    if (u->data) note("noise");
}

#define PORT ((struct uart *)(0x40000000 + 0x2000)) /* a device */
#define IS_SET(port, bit) (( port )->status & (bit))
#define NEXT_PORT (PORT) + 1
#define IS_IDLE() (PORT->status == 0)

void by_macro(struct uart *u) {
  while (!IS_SET(u, 4)); // hangs, waits on the read of u->status at line 90
}

void by_nested_macros(void) {
  while (IS_IDLE()); // hangs, waits on the read of PORT->status at line 94
}

#define IS_NEXT_IDLE() ((NEXT_PORT)->status == 0)

void by_part_of_a_macro(void) {
  while (IS_NEXT_IDLE()); // hangs, waits on the read of (PORT + 1)->status at line 100
}

int next_chunk(unsigned long *size);

void add_chunks(void) {
  for (unsigned long total = 0, size; next_chunk(&size);) // hangs, waits on the result of next_chunk() at line 106
    if (__builtin_add_overflow(total, size, &total)) return;
}
