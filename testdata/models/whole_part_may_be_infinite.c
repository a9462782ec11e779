#include <math.h>
int main(void) {
  double whole;
  modf(-1e300, &whole);
  for (double x = whole; x < 0; x += 1e9) {}
}

// termination: unknown
// memory safety: proved
