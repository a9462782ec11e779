#include <stdlib.h>
#include <string.h>
int nondet_int(void);
struct word { char *text; struct word *next; };
int main(void) {
  struct word *words = 0;
  for (int n = nondet_int(); n > 0; n--) {
    struct word *w = malloc(sizeof *w);
    w->text = malloc(n + 1);
    memset(w->text, 'a', n);
    w->text[n] = n == 3;
    w->next = words;
    words = w;
  }
  int letters = 0;
  while (words) {
    struct word *rest = words->next;
    letters += strlen(words->text);
    free(words->text);
    free(words);
    words = rest;
  }
  return letters;
}

// termination: not-proved
// memory safety: refuted
// slow: several graphs fail before the answer
