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
  while (page) // hangs, waits on what the callback writes at line 42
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
