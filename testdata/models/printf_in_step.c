#include <stdio.h>
int main(void) {
  char text[400];
  sprintf(text, "%.1f %c %s", 1.5f, 'a', "km");
  printf("%*lld %Lf %d %p %s\n", 4, 1LL, 1.5L, sizeof text, text, text);
  printf("%s %d %f\n", text, 1.5, 2); // nothing is accessed after the wrong ones
}

// termination: proved
// memory safety: proved
