// Functions whose contracts halts finds, and one that no contract makes safe.
#include <stddef.h>
#include <string.h>

void doubled(char *to, const char *text) { for (; *text; text++) { *to++ = *text; *to++ = *text; } }

void set_bits(unsigned char *bytes, unsigned bits) { for (unsigned i = 0; i < bits; i++) bytes[i / 8] |= 1; }

struct entry { const char *key; struct entry *next; };
int has(const struct entry *e, const char *key) { for (; e; e = e->next) if (!strcmp(e->key, key)) return 1; return 0; }

char trusts_its_data(const unsigned *message) { char table[4] = {0}; return table[message[0] ^ message[1]]; }
