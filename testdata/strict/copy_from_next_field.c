#include <string.h>
struct user { char name[8]; int admin; };
int main(void) { struct user u = {0}; char out[12]; memcpy(out, &u.name[1], 8); }

// flags: --strict-arrays
// differs in IR: --strict-arrays is for C
// termination: unknown
// memory safety: refuted
// says: the array name
