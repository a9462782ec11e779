// An address that is stored, here among variadic arguments, may come back from any read.
#include <stdarg.h>
static void clear(int n, ...) { va_list list; va_start(list, n); *va_arg(list, int *) = 0; va_end(list); }
void safe(void) { for (int i = 0, other; i < 9; i++) clear(1, &other); }
void unsafe(void) { for (int i = 0; i < 9; i++) clear(1, &i); }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :4:19: loop terminates:
