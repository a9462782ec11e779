// On x86_64 a callee advances its caller's va_list.
#include <stdarg.h>
static int next(va_list v) { return va_arg(v, int); }
static int f(int n, ...) { va_list v; va_start(v, n); int a[4] = {0}; next(v); int i = next(v); va_end(v); return a[i]; }
int main(void) { return f(1, 0, 4); }

// termination: unknown
// memory safety: refuted
// differs in IR: the IR reader does not model this use of va_list
