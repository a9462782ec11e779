#include <string.h>
struct user { char name[8]; int admin; };
int main(void) {
  struct user u;
  for (char *p = u.name; p < &u.name[8]; p++) *p = 0;
  for (int i = 0; i < 8; i++) u.name[i]++;
  memset(&u, 0, sizeof u);
  memcpy(u.name + 2, "abcdef", 6);
  strcpy(u.name, "1234567");
}

// flags: --strict-arrays
// differs in IR: --strict-arrays is for C
// termination: proved
// memory safety: proved
