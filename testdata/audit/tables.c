// A small table of addresses gives one of its entries, and the low bits of an argument may be compared.
#include <stdint.h>
static const struct port { uintptr_t base; int irq; } ports[] = {{0x40011000, 37}, {0x40004400, 38}};
static const struct port with_a_gap[] = {{0x40011000, 37}, {0, 0}};
static char busy[6][2];
void enable(unsigned n) { *(volatile uint32_t *)ports[n & 1].base = 1; }
void gap(unsigned n) { *(volatile uint32_t *)with_a_gap[n & 1].base = 1; }
void mark(uint8_t address) { busy[address & 15][address >> 7] = 1; }

// function: enable if \valid((char *)0x40011000 + (0 .. 3)); \valid((char *)0x40004400 + (0 .. 3))
// function: gap not safe
// function: mark if address % 16 <= 5
// termination: not-refuted
// memory safety: not-proved
