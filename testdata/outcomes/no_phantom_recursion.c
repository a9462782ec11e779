// flags: --assume-memory-safe
// termination: proved
// memory safety: assumed
// says: 1 loop: 1 terminates
int (*device_read)(int);
static int search(int (*test)(int)) {
  for (int key = 0; key < 8; key++)
    if (test(key)) return key;
  return -1;
}
static int matches(int key) { return device_read(key); }
int find(void) { return search(matches); }
