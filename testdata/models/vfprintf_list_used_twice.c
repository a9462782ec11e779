#include <stdarg.h>
#include <stdio.h>
static void say(const char *format, ...) {
  va_list list;
  va_start(list, format);
  vfprintf(stderr, format, list);
  vfprintf(stdout, format, list);
  va_end(list);
}
int main(void) { say("%s\n", "x"); }

// termination: not-refuted
// memory safety: not-proved
