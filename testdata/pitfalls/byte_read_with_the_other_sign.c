// With unbounded integers the byte keeps its value, 200, in a signed type too.
static const unsigned char bytes[2] = {200, 1};

int main(void) {
  while (*(const signed char *)bytes > 0) {}
}

// flags: --ints math
// termination: refuted
// memory safety: proved
