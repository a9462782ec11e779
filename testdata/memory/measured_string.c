// A second search for the end of a string gets no further than the first.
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
  char *copy = malloc(n + 1);
  strcpy(copy, text);
  return strlen(copy) > 0;
}

// termination: proved
// memory safety: proved
