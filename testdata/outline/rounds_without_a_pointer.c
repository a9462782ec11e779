// Two kinds of round move a pointer on, but the third moves none.
void send(const char *bytes, const short *words, volatile int *device) {
  while (device[0]) {
    if (bytes) device[1] = *bytes++;
    else if (words) device[1] = *words++;
  }
}

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
