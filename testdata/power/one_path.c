// No linear fact shows that x is never 2 modulo 4, but all runs take one path.
int nondet_int(void);
int table[4];
int main(void) {
  unsigned x = 3;
  for (int i = 0; i < 20000; i++) {
    x = x * x * x + 4;
    table[x % 4 == 2 ? 4 : x % 4] += nondet_int();
  }
  return 0;
}

// termination: proved
// memory safety: proved
