#include <stddef.h>

/* Counts the records in a packet. The first byte of each is its size. */
size_t count_records(const unsigned char *packet, size_t length) {
  size_t count = 0;
  for (size_t at = 0; at < length; at += packet[at]) {
#ifdef FIXED
    if (packet[at] == 0 || packet[at] > length - at) return 0;
#endif
    count++;
  }
  return count;
}
