// Each loop that hangs has a neighbour that does not.
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int count_records(const uint8_t *packet, size_t length) {
  unsigned count = 0;
  for (size_t at = 0; at + 1 < length; at += packet[at + 1]) count++; // hangs
  return count;
}

int count_records_fixed(const uint8_t *packet, size_t length) {
  unsigned count = 0;
  for (size_t at = 0; at + 1 < length; at += packet[at + 1] + 2) count++;
  return count;
}

const uint8_t *find(const uint8_t *record, const uint8_t *stop) {
  for (; stop - record >= 2; record += record[0]) // hangs
    if (record[1] == 0) return record;
  return 0;
}

// A pointer that marches on through a block of our choosing is no hang.
size_t march(const uint8_t *p) {
  size_t n = 0;
  while (*p != 7) p++, n++;
  return n;
}

int behind_header(const uint8_t *p, int size) {
  if (size < 12 || memcmp(p, "RIFF", 4) || (p[4] << 8 | p[5]) != 0x1234 || (p[6] & 0x30) != 0x20) return -1;
  for (int at = 8; at < size; at += p[at] >> 4); // hangs
  return 0;
}

int all_zero(const char *bytes, uint16_t width) {
  for (uint8_t k = 0; k < width; k++) // hangs
    if (bytes[k]) return 0;
  return 1;
}

int all_zero_fixed(const char *bytes, uint8_t width) {
  for (uint8_t k = 0; k < width; k++)
    if (bytes[k]) return 0;
  return 1;
}

void strip(char *text) {
  while (*text) // hangs
    if (*text != '#') text++;
    else if (text[1] == '#') text += 2;
}

// The round that changes nothing frees a block twice, or divides by zero.
void free_twice(const uint8_t *p, int n) {
  char *spare = malloc(1);
  for (int at = 0; at < n; at += p[at])
    if (!p[at]) free(spare);
}

int divide(const uint8_t *p, int n) {
  int sum = 0;
  for (int at = 0; at < n; at += p[at]) sum ^= 100 / p[at];
  return sum;
}

// It overruns a block whose size the code gives.
void overrun(const uint8_t *p, int n) {
  uint8_t seen[4];
  int count = 0;
  for (int at = 0; at < n; at += p[at]) seen[count++] = 1;
}

int by_float(const uint8_t *p, float limit) {
  int at = 0;
  while (p[at] < limit) at += p[at]; // hangs
  return at;
}
