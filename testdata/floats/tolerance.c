// The two floats next to the root are both further from it than the tolerance.
#include <math.h>
int main(void) {
  float x = 1;
  while (fabsf(x * x - 2) > 1e-9f) x = (x + 2 / x) / 2;
  return 0;
}

// termination: refuted
// memory safety: proved
// says: x == 1.4142135
// differs in IR: floating point is not modelled there
