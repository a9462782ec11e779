#include <stdlib.h>

size_t count_records(const unsigned char *packet, size_t length);
unsigned char __VERIFIER_nondet_uchar(void);

int main(void) {
  size_t length = __VERIFIER_nondet_uchar();
  unsigned char *packet = malloc(length);
  for (size_t i = 0; i < length; i++) packet[i] = __VERIFIER_nondet_uchar();
  return count_records(packet, length) > 0;
}
