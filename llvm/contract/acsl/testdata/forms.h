#include <stddef.h>
#include <stdint.h>

struct node { struct node *next; int key; };
typedef struct { size_t count; unsigned mode : 2; char name[8]; uint16_t items[]; } table_t;
struct span { const uint8_t *data; size_t length; };
extern size_t limit;
extern char scratch[16];

void copy(char *to, const char *from, size_t size);
size_t measure(const uint8_t *text, char *const *words, int integer);
void wipe(void *block, size_t);
const char *seek(const char *begin, const char *end);
void release(struct node *list);
int insert(table_t *table, struct span *span, int (*compare)(int, int), ...);
struct span whole(const uint8_t *data, size_t length);
int tick(void);
