#include <stdarg.h>
#include <stdio.h>
static void say(const char *format, ...) {
  va_list list;
  va_start(list, format);
  vfprintf(stderr, format, list);
  va_end(list);
}
int main(void) { char two[2] = "ab"; say("%5d%% %s %.2s\n", 1, "x", two); }

// termination: proved
// memory safety: proved
// differs in IR: only C tells how a va_list is passed
