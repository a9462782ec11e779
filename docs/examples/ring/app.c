#include "ring.h"

int main(void) {
  unsigned char header[4] = {1, 2, 3, 4};
  return checksum(header, 5) == 10;
}
