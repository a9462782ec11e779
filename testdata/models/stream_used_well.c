// Streams stay valid across unseen code, and a standard one may be closed.
#include <stdio.h>
void unseen(void);
int main(void) {
  FILE *f = fopen("data", "r");
  if (!f) return 1;
  setvbuf(stdout, NULL, _IONBF, 0);
  for (int i = 0; i < 9 && !feof(f); i++) { unseen(); fprintf(stderr, "%d", fgetc(f)); }
  fflush(NULL);
  return fclose(f) | fclose(stdout);
}

// termination: proved
// memory safety: proved
