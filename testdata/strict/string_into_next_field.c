#include <string.h>
struct user { char name[8]; int admin; };
int main(void) { struct user u; strcpy(u.name, "12345678"); }

// flags: --strict-arrays
// differs in IR: --strict-arrays is for C
// termination: unknown
// memory safety: refuted
// says: the array name
