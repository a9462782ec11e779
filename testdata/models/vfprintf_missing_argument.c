#include <stdarg.h>
#include <stdio.h>
static void say(const char *format, ...) {
  va_list list;
  va_start(list, format);
  vfprintf(stderr, format, list);
  va_end(list);
}
int main(void) { say("%d %s\n", 1); }

// termination: not-refuted
// memory safety: refuted
// differs in IR: only C tells how a va_list is passed
