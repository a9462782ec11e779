// A number that is halved, shifted or divided gives a small constant.
int work(int);
void bits(unsigned x) { while (x) work(x >>= 1); }
void digits(unsigned x) { do work(x % 10); while (x /= 10); }
void doubling(void) { for (int i = 1; i < 1000; i *= 2) work(i); }
void search(int key) { for (int low = 0, high = 100; low < high;) { int mid = (low + high) / 2; if (work(mid) < key) low = mid + 1; else high = mid; } }
void with_a_sign(int x) { while (x) work(x >>= 1); }
void squares(void) { for (int size = 64; size > 4; size /= 2)
    for (int y = 0; y < size * size; y += size) work(y); }
void no_step(void) { for (int size = 4; size > 0; size /= 2)
    for (int y = 0; y < size * size; y += size / 2) work(y); }

// flags: --complexity --assume-memory-safe
// most: 3 32
// most: 4 10
// most: 5 10
// most: 6 7
// most: 7 31
// most: 9 64
// most: 11
// termination: refuted
// memory safety: assumed
