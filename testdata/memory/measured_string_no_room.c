// The block has no room for the terminator.
#include <stdlib.h>
#include <string.h>
extern int __VERIFIER_nondet_int(void);

int main(void) {
  int size = __VERIFIER_nondet_int();
  if (size < 1) return 0;
  char *text = malloc(size);
  for (int i = 0; i < size - 1; i++) text[i] = __VERIFIER_nondet_int();
  text[size - 1] = 0;
  size_t n = strlen(text);
  char *copy = malloc(n);
  strcpy(copy, text);
  return strlen(copy) > 0;
}

// termination: unknown
// memory safety: refuted
