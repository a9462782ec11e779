#include <string.h>
struct user { char name[4]; int admin; };
int main(void) { struct user u = {"root", 0}; char out[8]; strcpy(out, u.name); }

// flags: --strict-arrays
// differs in IR: --strict-arrays is for C
// termination: unknown
// memory safety: refuted
// says: the array name
