// The inner loop takes back the step of the outer one.
int fields(const char *p) {
  int n = 0;
  for (; *p; p++, n = 1)
    while (*p == '#') p--;
  return n;
}

// flags: --assume-memory-safe
// termination: refuted
// memory safety: assumed
