// Counted loops get their exact numbers, whatever their form.
int work(int);
void up(void) { for (int i = 0; i < 10; i++) work(i); }
void by_threes(void) { for (int i = 1; i <= 10; i += 3) work(i); }
void tested_last(void) { int i = 0; do work(i); while (++i < 7); }
void with_a_break(void) { for (int i = 0; i < 12; i++) if (work(i)) break; }
void two_tests(void) { for (int i = 0; i < 13 && work(i); i++) work(0); }
void empty(void) { int i = 0; while (++i < 15); }
void for_ever(void) { for (int i = 0;; i++) if (i == 15) break; else work(i); }
void triangle(void) { for (int i = 0; i < 18; i++)
    for (int j = 0; j < i; j++) work(j); }
void by_tenths(void) { for (float x = 0; x < 10; x += 0.1f) work(0); }
void up_to_and_with(void) { for (float x = 0; x <= 4; x += 1) work(0); }

// flags: --complexity --assume-memory-safe
// most: 3 10
// most: 4 4
// most: 5 7
// most: 6 12
// most: 7 13
// most: 8 14
// most: 9 16
// most: 10 18
// most: 11 17
// most: 12 100
// most: 13 5
// differs in IR: its floating-point operations are arbitrary
// termination: proved
// memory safety: assumed
