// A span is given by a count, by an end, or by the bytes themselves.
int counted(const int *p, int n) { int t = 0; for (int i = 0; i < n; i++) t |= p[i]; return t; }
int by_data(const unsigned char *p) { return p[*p * *p - 1 - p[1]]; }
int ranged(const char *p, const char *end) { int t = 0; for (; p < end; p++) t |= *p; return t; }
int past_the_end(const char *p, const char *end) { int t = 0; for (; p != end; p += 2) t |= *p; return t; }
int before(const int *p) { return p[-1]; }
int device(void) { return *(volatile int *)0x4000; }

void tally(const unsigned char *text, int size, int *counts) { for (int i = 0; i < size; i++) counts[text[i]]++; }
void tally_signed(const signed char *text, int size, int *counts) { for (int i = 0; i < size; i++) counts[text[i]]++; }
int words(const char *key) { int sum = 0; for (int i = 0; i < 4; i++) sum += key[4 * i] + key[4 * i + 3]; return sum; }
int words_before(const char *key) { int sum = 0; for (int i = 0; i < 4; i++) sum += key[4 * i - 1]; return sum; }

// function: words if \valid_read(key + (0 .. 15))
// function: words_before not safe
// function: tally if \valid(counts + (0 .. 255)); \valid_read(text + (0 .. size - 1))
// function: tally_signed not safe
// function: counted if \valid_read(p + (0 .. n - 1))
// function: by_data not safe
// function: ranged if \base_addr(p) == \base_addr(end); p <= end; \valid_read(p + (0 .. end - p - 1))
// function: past_the_end not safe
// function: before if \valid_read(p + (-1 .. -1))
// function: device if \valid_read((char *)0x4000 + (0 .. 3))
// termination: not-refuted
// memory safety: not-proved
