#include <string.h>
struct user { char name[4]; int admin; };
int main(void) {
  struct user u = {"root", 0};
  char out[16] = "";
  strncpy(out, u.name, 4);
  strncat(out, u.name + 1, 3);
  u.name[3] = 0;
  strcat(out, u.name);
}

// flags: --strict-arrays
// differs in IR: --strict-arrays is for C
// termination: proved
// memory safety: proved
