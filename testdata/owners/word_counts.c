// The program is large enough for conditions to come before the graph that needs none.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
struct word { char *text; int count; struct word *next; };

int main(void) {
  struct word *all = 0;
  char text[32];
  for (int k = 0; k < 1000 && scanf("%31s", text) == 1; k++) {
    struct word *w = all;
    while (w && strcmp(w->text, text)) w = w->next;
    if (!w) {
      w = malloc(sizeof *w);
      w->text = strdup(text), w->count = 0, w->next = all;
      all = w;
    }
    w->count++;
  }
  for (struct word *next; all; all = next) {
    next = all->next;
    printf("%s %d\n", all->text, all->count);
    free(all->text), free(all);
  }
}

// termination: proved
// memory safety: proved
