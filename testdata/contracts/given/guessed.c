// Functions whose contracts halts finds, and one that no contract makes safe.
#include <stddef.h>
#include <string.h>

void doubled(char *to, const char *text) { for (; *text; text++) { *to++ = *text; *to++ = *text; } }

void set_bits(unsigned char *bytes, unsigned bits) { for (unsigned i = 0; i < bits; i++) bytes[i / 8] |= 1; }

struct entry { const char *key; struct entry *next; };
int has(const struct entry *e, const char *key) { for (; e; e = e->next) if (!strcmp(e->key, key)) return 1; return 0; }

char trusts_its_data(const unsigned *message) { char table[4] = {0}; return table[message[0] ^ message[1]]; }

void four_for_three(char *to, unsigned size) {
  unsigned long made = 0;
  for (unsigned long i = 0; i < size; i += 3)
    for (int k = 0; k < 4; k++) to[made++] = '=';
  to[made] = 0;
}
