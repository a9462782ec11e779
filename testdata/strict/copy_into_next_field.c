#include <string.h>
struct user { char name[8]; int admin; };
int main(void) { struct user u; memcpy(u.name + 2, "abcdef", 7); }

// flags: --strict-arrays
// differs in IR: --strict-arrays is for C
// termination: unknown
// memory safety: refuted
// says: the array name
